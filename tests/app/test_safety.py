"""The sandbox, the stated limits, and names that must stay text."""

import json
import resource
import struct
import subprocess
import unittest
import zlib

from PIL import Image
from support import EXECUTABLE, SANITIZED, AppTest


class Sandbox(AppTest):
    def setUp(self):
        super().setUp()
        self.write("secret.lua", "return 'secret'")
        self.write("scene/data.txt", "one\ntwo")
        self.write("scene/module.lua", "\ufeffreturn 5")
        self.write("scene2/near.lua", "return 'secret'")
        Image.new("RGB", (1, 1)).save(self.folder / "secret.png")
        self.write("scene/atlas.json", json.dumps({"meta": {"image": "../secret.png"}, "frames": [
            {"frame": {"x": 0, "y": 0, "w": 1, "h": 1}}]}))
        (self.folder / "scene/link.lua").symlink_to("../secret.lua")
        (self.folder / "scene/up").symlink_to("..")

    def confined(self, text, *options, status=1):
        self.write("scene/main.lua", text)
        return self.spritefx("render", "scene/main.lua", "-o", "out.png", "--size", "8x8",
                             "--sandbox", *options, status=status)

    def test_ordinary_scenes_run(self):
        done = self.confined("""
            for line in io.lines "data.txt" do io.write(line, " ") end
            print(require "module", dofile "module.lua", load "return 6" (), io.open "absent")
            fx.timeline(function() fx.presets.sparks() end)
            assert(fx.emitter { update = fx.rules.turbulence {} }.compiled and os.time() > 0)""",
                             "--time", "0.1", status=0)
        self.assertTrue(done.stdout.startswith("one two 5\t5\t6\tnil"), done.stdout)

    def test_ways_out_are_closed(self):
        attempts = [
            "os.execute 'touch made'", "io.popen 'touch made'", "io.open('made', 'w')",
            "io.open('data.txt', 'r+')", "io.output 'made'", "os.remove 'data.txt'",
            "os.rename('data.txt', 'made')", "os.tmpname()", "io.tmpfile()", "os.getenv 'HOME'",
            "fx.screenshot 'made.png'", "fx.image { width = 1 }:save 'made.png'", "os.exit(0)",
            "package.loadlib('libm.so.6', '*')", "debug.getregistry()", "require 'debug'",
            "assert(load(string.dump(function() end), 'x', 'b'))", "io.read()", "io.stdin:read()",
            "package.path = '?.lua' require 'secret'", "package.searchpath('secret', '?.lua')",
            "require 'link'", "require 'up.secret'", "dofile '../secret.lua'",
            "loadfile 'link.lua'",
            "io.open '../scene2/near.lua'", "io.lines '..\\\\secret.lua'",
            "io.input '../secret.lua'",
            f"io.open '{self.folder}/secret.lua'", "io.open '../absent'",
            "io.open 'no/../../absent'",
            "fx.texture 'up/SECRET.png'", "fx.texture 'atlas.json'", "fx.pex '../secret.lua'",
            "fx.material { shader = '../secret.lua' }", "require 'spritefx.console.scope'"]
        scene = "\n".join(f"if pcall(function() {text} end) then print [[{text}]] end"
                          for text in attempts)
        self.assertEqual(self.confined(scene, status=0).stdout, "")
        self.assertEqual(list(self.folder.glob("[sm]*/made*")) + list(self.folder.glob("made*")),
                         [])
        self.assertIn("main.lua:2: --sandbox does not allow os.execute",
                      self.confined("\nos.execute ''").stderr)
        live = self.spritefx("scene/main.lua", "--headless", "--sandbox", status=1)
        self.assertIn("does not allow os.execute", live.stderr)

    def test_a_built_in_name_is_no_way_out(self):
        (self.folder / "scene/spritefx:").mkdir()
        self.write("scene/main.lua",
                   "fx.texture 'spritefx:glow.png'\ndofile 'spritefx:/../../secret.lua'")
        self.folder /= "scene"
        done = self.spritefx("render", "main.lua", "-o", "out.png", "--sandbox", status=1)
        self.assertIn("main.lua:2: --sandbox allows no reading", done.stderr)

    def test_time_is_bounded(self):
        for text, place in (
                ("while true do pcall(function() while true do end end) end", "main.lua:1: "),
                ("function fx.update() coroutine.wrap(function() repeat until false end)() end",
                 "main.lua:1: "),
                ("kept = setmetatable({}, { __gc = function() while true do end end })", ""),
                ("string.rep('a', 99):find(string.rep('.-', 30) .. 'b')", "")):
            self.assertRegex(self.confined(text, "--time-limit", "1").stderr,
                             f"{place}stopped by the sandbox's time limit")

    def test_memory_is_bounded(self):
        self.assertRegex(self.confined("\nlocal s = ('x'):rep(6e8 // 1)").stderr,
                         "main.lua:2: .*at most 512 MB")
        hoard = "local all = {} for i = 1, 99 do all[i] = fx.image { width = 4096 } " \
            "all[i]:paste(all[1], 0, 0) end"
        self.assertIn("memory limit of 2048 MB", self.confined(hoard, "--time-limit", "99").stderr)


@unittest.skipIf(SANITIZED, "a sanitizer reserves terabytes of addresses")
class Limits(AppTest):
    def within_a_gigabyte(self, scene, *options, status=1):
        self.write("scene.lua", scene)
        done = subprocess.run(
            [EXECUTABLE, "render", "scene.lua", "-o", "out.png", "--size", "8x8", "--threads", "1",
             *options], cwd=self.folder, capture_output=True, text=True, timeout=60,
            env=self.env | {"LP_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)))
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def test_refusals_come_before_the_allocation(self):
        def chunk(content):
            return struct.pack(f">I{len(content)}sI", len(content) - 4, content,
                               zlib.crc32(content))
        self.write("a.png", b"\x89PNG\r\n\x1a\n" + chunk(
            b"IHDR" + struct.pack(">IIBBBBB", 90000, 90000, 8, 6, 0, 0, 0)) + chunk(b"IDAT"))
        self.write("a.gif", b"GIF89a\xff\xff\xff\xff\0\0\0")
        self.write("a.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 20000 +X 20000\n")
        Image.new("RGB", (1, 1)).save(self.folder / "wide.png")
        self.write("wide.json", json.dumps({"frames": 9 * [
            {"frame": {"x": 0, "y": 0, "w": 1, "h": 1}, "sourceSize": {"w": 16000, "h": 16000}}]}))
        for scene, limit in (
                ("fx.texture 'a.png'", "16384"), ("fx.texture 'a.gif'", "16384"),
                ("fx.texture 'a.hdr'", "16384"), ("fx.image { width = 20000 }", "16384"),
                ("fx.texture 'wide.json'", "536870912 pixels"),
                ("fx.texture(fx.image { width = 300 }, { grid = { 300, 300 } })", "65535 frames"),
                ("fx.emitter { max = 1e9 }", "40000000"),
                ("for _ = 1, 999 do fx.light() end", "128"),
                ("fx.screenshot { width = 16000, supersample = 8 }", "16384"),
                ("local s = ('x'):rep(3e9 // 1)", "2048 MB|too large"),
                ("local s = ('x'):rep(2147480000)", "2048 MB"),
                ("fx.emitter { path = function(p) for i = 1, 1e9 do p.x = p.x * i end end }",
                 "too long.*60000")):
            with self.subTest(scene=scene):
                self.assertRegex(self.within_a_gigabyte(scene), f"scene.lua:1: .*({limit})")
        self.assertIn("16384", self.within_a_gigabyte("", "--size", "99999x9", status=2))

    def test_running_out_below_a_limit_is_an_error_too(self):
        for scene in ("fx.image { width = 16000 }", "fx.emitter { max = 4e7 }:emit(4e7)",
                      "local t = {} for i = 1, 1e9 do t[i] = ('x'):rep(1e6) .. i end",
                      "fx.screenshot { width = 16000, height = 16000 }"):
            with self.subTest(scene=scene):
                self.assertRegex(self.within_a_gigabyte(scene), "memory|cannot draw a picture")


class Names(AppTest):
    def test_messages_carry_no_commands_to_the_terminal(self):
        self.write("a.json", json.dumps({"frames": {"\x1b]0;é%n\x07": {}}}))
        self.assertIn(r"'\x1b]0;é%n\x07'", self.render("fx.texture 'a.json'", status=1).stderr)


unittest.main()
