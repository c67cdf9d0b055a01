"""What a newcomer meets first: `new`, the definitions that it writes, the help and the version."""

import json
import re
import shlex
import unittest

from support import ROOT, AppTest

NO_OPENGL = {"MESA_GL_VERSION_OVERRIDE": "3.3"}
FILES = "main.lua", ".luarc.json", "types/spritefx.lua"

# Prints "owner name" for whatever a running scene can reach.
EVERY_NAME = """
local api = require "spritefx.api"
for name, value in pairs(fx) do
  print("fx", name)
  for key in pairs(type(value) == "table" and value or {}) do print("fx." .. name, key) end
end
for _, callback in ipairs(api.callbacks) do print("fx", callback.name) end
for _, class in ipairs(api.classes) do
  for _, method in ipairs(class.methods) do print(class.name, method.name) end
  for _, property in ipairs(class.properties) do
    print(class.name, property.name)
    if property.access ~= "read-only" then print(class.name .. ".keys", property.name) end
  end
end
local emitter = fx.emitter()
emitter:emit(1)
for p in emitter:particles() do for field in pairs(p) do print("particle", field) end end
for name in pairs(fx.stats()) do print("stats", name) end
"""

# The bindings' tables of keys that are not a class's properties, and the type that stands for each.
KEY_TABLES = {
    "control.c screenshot_keys": "screenshot.keys", "emitter_groups.c burst_keys": "burst",
    "emitter_groups.c offspring_keys": "offspring", "emitter_groups.c trail_keys": "trail",
    "emitter_groups.c light_keys": "particle_light", "emitter_shape.c shape_keys": "shape",
    "image.c recipe_keys": "image.recipe", "maps.c recipe_keys": "maps.keys",
    "param.c keys": "param.keys", "sprite.c play_keys": "play.keys", "world.c sky_keys": "sky",
    "terrain.c layer_keys": "layer", "water.c wave_keys": "wave",
}


def types_in(annotation):
    """The names in the type that it starts with, without literals and the names of parameters."""
    kind = re.match(r"(?:\(.*\)|{.*}|<.*>|: |\S)+", annotation.split(" # ")[0])[0]
    return re.findall(r"[A-Za-z][\w.]*", re.sub(r'"[^"]*"|\w+\??:', "", kind))


class New(AppTest):
    def contents(self):
        return {name: (self.folder / "demo" / name).read_text() for name in FILES}

    def test_the_command_that_it_suggests_draws_the_scene(self):
        advice = self.spritefx("new", "deep/it's new", **NO_OPENGL).stdout
        words = shlex.split(re.search("spritefx (render .*)", advice)[1])
        self.assertEqual(self.spritefx(*words, "--size", "160x90").stderr, "")
        self.assertGreater((self.pixels("picture.png")[..., :3].max(2) > 150).sum(), 100)

    def test_the_settings_lead_to_the_definitions(self):
        self.spritefx("new", "demo")
        library, = json.loads(self.contents()[".luarc.json"])["workspace.library"]
        definitions, = (self.folder / "demo" / library).iterdir()
        self.assertTrue(definitions.read_text().startswith("---@meta\n"))

    def test_it_overwrites_nothing(self):
        self.write("demo/main.lua", "mine")
        self.assertIn("kept  demo/main.lua", self.spritefx("new", "demo").stdout)
        self.assertEqual(self.contents()["main.lua"], "mine")
        for name in FILES:
            self.write("demo/" + name, "mine")
        self.assertIn("nothing was changed", self.spritefx("new", "demo", status=1).stderr)
        self.assertEqual(set(self.contents().values()), {"mine"})

    def test_it_does_not_write_through_a_link(self):
        (self.folder / "main.lua").symlink_to("elsewhere")
        self.spritefx("new", ".")
        self.assertFalse((self.folder / "elsewhere").exists())

    def test_wrong_names(self):
        self.write("file", "")
        self.assertIn("'file/main.lua'", self.spritefx("new", "file", status=1).stderr)
        for words in (), ("",), ("a", "b"), ("a", "--force"):
            self.spritefx("new", *words, status=2)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["file"])


class Definitions(AppTest):
    def setUp(self):
        super().setUp()
        self.spritefx("new", ".")
        self.text = (self.folder / "types/spritefx.lua").read_text()
        self.members = {}
        for name, body in re.findall(r"^---@class ([\w.]+).*\n((?:---@.*\n)*)", self.text, re.M):
            self.members[name] = set(re.findall(r"@field (\w+)", body))
        for owner, name in re.findall(r"^(?:function )?([\w.]+)[.:](\w+)", self.text, re.M):
            self.members[owner].add(name)

    def test_they_are_lua(self):
        scene = """local globals = {}
            assert(loadfile("types/spritefx.lua", "t", globals))()
            print(type(globals.fx.rules.vortex), next(globals, (next(globals))))"""
        self.assertEqual(self.render(scene).stdout, "function\tnil\n")

    def test_they_have_every_name(self):
        names = [line.split() for line in self.render(EVERY_NAME).stdout.splitlines()]
        self.assertGreater(len(names), 400)
        self.assertEqual([pair for pair in names if pair[1] not in self.members[pair[0]]], [])

    def test_they_have_the_keys_of_nested_tables(self):
        found = {}
        for source in (ROOT / "src/lua/bindings").glob("*.c"):
            pattern = r"^static const Property (\w*keys)\[(.*?)^};"
            for table, rows in re.findall(pattern, source.read_text(), re.M | re.S):
                keys = re.findall(r'(?:{"|PLAIN\(|LENGTH\()(\w+)', rows)
                found[KEY_TABLES[f"{source.name} {table}"]] = set(keys)
        found["shape"] |= {"type", "axis", "surface"}  # these are macros
        self.assertEqual(found, {name: self.members[name] for name in KEY_TABLES.values()})

    def test_every_type_is_declared_once(self):
        declared = re.findall(r"^---@(?:class|alias) ([\w.]+)", self.text, re.M)
        self.assertEqual(len(declared), len(set(declared)))
        used = set()
        for kind in re.findall(r"^---@(?:return|(?:field|param|alias) \S+) (.*)", self.text, re.M):
            used.update(types_in(kind))
        own = set("any nil false boolean number integer string table function fun userdata".split())
        self.assertLessEqual({"vector", "Rule", "sprite.keys"}, used)
        self.assertEqual(used - own - set(declared), set())


class Help(AppTest):
    def test_it_says_how_to_start(self):
        self.assertIn("spritefx new demo", self.spritefx(status=2).stderr)
        self.assertIn("spritefx new demo", self.spritefx("--help").stdout)

    def test_the_manual_has_every_option(self):
        pattern = r"--[a-z][a-z-]*"
        self.assertEqual(set(re.findall(pattern, (ROOT / "docs/command-line.md").read_text())),
                         set(re.findall(pattern, self.spritefx("--help").stdout)))

    def test_the_version_names_lua_and_the_renderer(self):
        self.assertRegex(self.spritefx("--version").stdout,
                         r"\Aspritefx [\d.]+, Lua 5\.4\.\d+\nRenderer: (?!none)\S")
        self.assertRegex(self.spritefx("--version", **NO_OPENGL).stdout,
                         r"Lua 5\.4.*\nRenderer: none.*4\.1 is needed")


unittest.main()
