"""Khronos's own compiler accepts every form of every shader, and not only Mesa does.

A variant's constants cannot make it invalid; only its macros change what is declared. So this takes
one source of each stage from the driver, and goes through all the ways that those can be set."""

import itertools
import re
import subprocess
import unittest

from support import ROOT, SANITIZED, AppTest

SCENE = """
    fx.world { sky = true, bloom = 1 }
    fx.light { shadows = true }
    fx.terrain { size = 17, rings = 0 } fx.water { size = 17, rings = 0 }
    for _, primitive in ipairs { "quad", "geometry",
                                "point" } do fx.sprite { primitive = primitive } end
    fx.sprite { material = fx.material { shape = "sphere" } }
    fx.sprite { material = fx.material { shape = "sphere", ior = 1.5 }, primitive = "geometry" }
    fx.emitter { ribbon = true }:emit(2)
    fx.emitter { path = function(p, t)
      p.x = fx.noise(t) % 0.3 + math.random(p.id % 7)
    end }:emit(1)"""
CONDITION = re.compile(r"^#(?:el)?if ([^\n]*)", re.M)


def is_reachable(on):
    """As src/render/surfaces.c combines them."""
    needs = {"PATH": "PARTICLES", "RIBBON": "PARTICLES", "SHADOWS": "LIT", "GLASS": "VOLUME",
             "EMISSIVE_OVER_LIFE": "PARTICLES"}
    never = [("POINT", "PLANE_DEPTH"), ("MASK", "CUSTOM"), ("MASK", "PLANE_DEPTH"),
             ("MASK", "RIBBON"),
             ("RIBBON", "PLANE_DEPTH"), ("RIBBON", "PATH"), ("LIT", "DATA_PASS"),
             ("GLASS", "SHADOWS")]
    return all(needs.get(name, name) in on for name in on) and not any({a, b} <= on for a,
                                                                       b in never)


def free_switches(on):
    """The rest choose the stage's file, so they stay as the engine set them."""
    if on & {"SKY", "TERRAIN", "WATER"}:
        return ["CLIPPED"] + ([] if "SKY" in on else ["LIT", "DATA_PASS", "CUSTOM"])
    common = ["PARTICLES", "PATH", "EMISSIVE_OVER_LIFE", "LIT", "CUSTOM", "DATA_PASS", "CLIPPED"]
    common = common[2:] if "PATH" in on else common  # its code is at the end, outside any #if
    flat = ["PLANE_DEPTH", "HAZE", "FRAME_BLEND", "PARTICLE_NORMALS", "MASK"]
    return common + (["SHADOWS"] if "VOLUME" in on else flat)


def forms(source):
    """One for each way that the source's #if lines can come out."""
    macros = {name: int(value) for name, value in re.findall(r"^#define (\w+) ([01])$", source,
                                                             re.M)}
    on = {name for name, value in macros.items() if value}
    switches = free_switches(on) if macros else []
    tests = compile("(%s)" % "".join(
        f"bool({text.replace('||', 'or').replace('&&', 'and').replace('!', ' not ')}),"
        for text in CONDITION.findall(source)), "", "eval")
    seen = {}
    for bits in itertools.product((0, 1), repeat=len(switches)):
        values = macros | dict(zip(switches, bits))
        if is_reachable({name for name, value in values.items() if value}):
            shaped = any(values.get(name) for name in ("LIT", "VOLUME", "CUSTOM", "HAZE",
                                                       "DATA_PASS"))
            land = values.get("TERRAIN") or values.get("WATER")
            seen.setdefault(eval(tests, values | {"SHAPED": shaped and not land}), values)
    for values in seen.values():
        yield re.sub(rf"^#define ({'|'.join(switches) or '-'}) [01]$",
                     lambda match: f"#define {match[1]} {values[match[1]]}", source, flags=re.M)


@unittest.skipIf(SANITIZED, "the shaders are the same")
class Glsl(AppTest):
    def test_every_form_is_valid(self):
        (self.folder / "dump").mkdir()
        self.render(SCENE, MESA_SHADER_DUMP_PATH="dump", MESA_SHADER_CACHE_DISABLE="true")
        stages, mains = {"VS": "vert", "GS": "geom", "FS": "frag"}, {}
        for path in sorted((self.folder / "dump").iterdir()):
            text = path.read_text()
            mains.setdefault((stages[path.name[:2]], text[text.index("void main"):]), text)
        for path in ROOT.glob("shaders/*"):
            if path.stem == "overlay":
                text = path.read_text()
                mains[path.suffix[1:], text] = "#version 410 core\n" + text
            elif path.suffix != ".glsl":
                main = path.read_text().partition("void main")[2]
                self.assertTrue(any(main in text for _, text in mains), f"{path.name} is not used")
        names = [self.write(f"forms/{i}-{j}.{stage}", form)
                 for i, ((stage, _), source) in enumerate(mains.items())
                 for j, form in enumerate(forms(source))]
        self.assertGreater(len(names), 500)
        done = subprocess.run(["glslangValidator", *names], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, re.findall(r".*\nERROR.*", done.stdout)[:5])
        print(len(names), "forms")


unittest.main()
