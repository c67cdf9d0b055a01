import io
import json
import unittest

import numpy as np
from PIL import Image
from support import AppTest

CLOCK = "function fx.update(dt, t) fx.world.background = { t, dt, 0 } end"


class Render(AppTest):
    def test_frames_are_numbered_and_timed(self):
        self.render(CLOCK, "-o", "deep/100%_%03d.png", "--frames", "2:4", "--fps=5")
        self.assertEqual(sorted(path.name for path in (self.folder / "deep").iterdir()),
                         ["100%_002.png", "100%_003.png"])
        self.assertEqual(list(self.pixels("deep/100%_003.png")[0, 0]), [153, 51, 0, 255])

    def test_time_between_frames(self):
        self.render(CLOCK, "--time", "0.6", "--fps", "2.5")
        self.assertEqual(list(self.pixels()[0, 0, :2]), [153, 51])

    def test_transparent_is_straight_alpha(self):
        self.render("fx.sprite { size = 4, color = '#ff800040' }", "--transparent")
        np.testing.assert_allclose(self.pixels()[8, 8], [255, 128, 0, 64], atol=1)
        self.assertEqual(self.pixels()[0, 0, 3], 0)

    def test_pixels_depend_on_the_seed_and_not_on_threads(self):
        scene = """fx.emitter { rate = 2e6, life = { 0.01, 0.05 }, speed = 99, spread = 3,
            primitive = "point", size = 1, color = "#ffffff02",
            update = function(p) p.r = math.random() end }"""
        pictures = []
        for options in ("--threads=1",), ("--threads=5",), ("--seed=1",):
            self.render(scene, "--time", "0.1", *options)
            pictures.append(self.pixels())
        self.assertTrue((pictures[0] == pictures[1]).all())
        self.assertTrue((pictures[0] != pictures[2]).any())

    def test_paths_start_from_the_scene(self):
        self.write("a b?/tuning.lua", "\ufeffreturn 7")
        self.write("a b?/main.lua", """#!/usr/bin/env spritefx
            fx.image { width = 1, color = "#f00" }:save "red.png"
            fx.sprite { size = 99, material = fx.material { texture = "red.png" } }
            print((require "tuning"), ...)""")
        done = self.spritefx("render", "a b?/main.lua", "-o", "out.png", "--", "--help")
        self.assertEqual(done.stdout, "7\t--help\n")
        self.assertTrue((self.folder / "a b?/red.png").exists())
        self.assertEqual(list(self.pixels()[9, 9]), [255, 0, 0, 255])

    def test_images_decode_as_another_decoder_has_them(self):
        noise = Image.fromarray(np.random.default_rng(1).integers(0, 256, (16, 16, 3), np.uint8))
        for kind, mode in ("PNG", "RGB"), ("PNG", "P"), ("PNG", "L"), ("BMP", "RGB"), ("TGA", "L"):
            noise.convert(mode).save(self.folder / "in.png", kind)
            self.render("fx.camera { ortho = 1 } fx.sprite { material = fx.material {"
                        "texture = 'in.png' } }")
            np.testing.assert_array_equal(self.pixels(), self.pixels("in.png"))

    def test_bench_reports_each_stage(self):
        self.write("scene.lua", "fx.emitter { life = 99, update = function() end }:emit(50)")
        report = json.loads(self.spritefx("bench", "scene.lua", "--json", "--frames=1:4").stdout)
        self.assertEqual((report["frames"], report["particles"], report["draw_calls"]), (3, 50, 1))
        self.assertLessEqual({"script", "rules", "motion", "births", "prepare", "draw"},
                             set(report["ms"]))


class Mistakes(AppTest):
    def test_wrong_calls(self):
        for words, cause in (("--sise 9x9", "did you mean '--size'"), ("--size 9", "1280x720"),
                             ("--frames 0:2", "%04d"), ("--frames 2:2", "less than"),
                             ("--fps", "needs"), ("-o a.txt", ".png"), ("--json", "not apply")):
            self.assertIn(cause, self.render("", *words.split(), status=2).stderr)
        self.assertIn("'render'", self.spritefx("rendr", "scene.lua", status=2).stderr)

    def test_a_script_error_has_a_traceback(self):
        message = self.render("local function inner()\n  return nil + 1\nend\n"
                              "function fx.update()\n  inner()\nend", status=1).stderr
        self.assertRegex(message, r"(?s)scene.lua:2: attempt.*traceback.*'inner'.*scene.lua:5")
        self.assertFalse((self.folder / "out.png").exists())
        self.assertIn("scene.lua:2:", self.render("\nx = = 1", status=1).stderr)

    def test_bad_images_are_named(self):
        whole = io.BytesIO()
        Image.effect_noise((64, 64), 99).save(whole, "PNG")
        for content, cause in (b"", "empty"), (b"text", "not a"), (whole.getvalue()[:999], "short"):
            self.write("bad.png", content)
            self.assertRegex(self.render("\nfx.texture 'bad.png'", status=1).stderr,
                             f"scene.lua:2: .*bad.png.*{cause}")
        self.assertRegex(self.render("fx.texture 'no.png'", status=1).stderr, "no.png.*No such")

    def test_a_fallback_is_reported_once(self):
        done = self.render("fx.emitter { rate = 99, update = function(p)\n  tostring(p.x)\nend }",
                           "--time", "0.5")
        self.assertRegex(done.stderr, r"\Aspritefx: scene.lua:2: calls 'tostring'.*\n\Z")

    def test_missing_opengl_and_display(self):
        message = self.render("", status=1, MESA_GL_VERSION_OVERRIDE="3.3").stderr
        self.assertRegex(message, r"(?s)4\.1 is needed, but found OpenGL 3\.3.*apt install")
        self.assertIn("no display", self.spritefx("scene.lua", status=1).stderr)


unittest.main()
