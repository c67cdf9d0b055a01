"""Sheets, GIFs, video and passes, read back by other programs."""

import json
import os
import pty
import resource
import shutil
import signal
import subprocess
import unittest

import numpy as np
from PIL import Image, ImageSequence
from support import EXECUTABLE, ROOT, AppTest, WindowTest

FLAT = "fx.camera { ortho = 4, position = { 0, 0, 10 }, target = { 0, 0, 0 } } "
SPARKS = FLAT + """
    fx.emitter { material = fx.material { texture = "spritefx:glow.png", blend = "add" },
                rate = 300,
      life = 0.6, speed = { 1, 2 }, spread = 3, size = 1, color = "#ff8030" }:emit(9)"""
CLIP = "--size", "48x40", "--fps", "20", "--frames", "0:7"


def linear(levels):
    c = levels / 255
    return np.where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4)


def over_black(pixels):
    light = linear(pixels[..., :3]) * pixels[..., 3:] / 255
    return 255 * np.where(light <= 0.0031308, light * 12.92, 1.055 * light ** (1 / 2.4) - 0.055)


class Filming(AppTest):
    def frames(self, scene, *options):
        shutil.rmtree(self.folder / "all", ignore_errors=True)
        self.render(scene, *CLIP, "-o", "all/%03d.png", *options)
        return np.array([self.pixels(path) for path in sorted((self.folder / "all").iterdir())])


class Formats(Filming):
    def test_sheets_hold_every_frame(self):
        want = self.frames(SPARKS, "--transparent")
        for options in [], ["--columns", "5", "--padding", "3"], ["--trim", "--padding", "1"]:
            self.render(SPARKS, *CLIP, "--transparent", "--sheet", "-o", 'a "é".png', *options)
            atlas = json.loads((self.folder / 'a "é".json').read_text())
            page, used = self.pixels(atlas["meta"]["image"]), 0
            self.assertEqual([entry["duration"] for entry in atlas["frames"].values()], [50] * 7)
            for frame, entry in zip(want, atlas["frames"].values()):
                (x, y, w, h), (left, top, _, _) = (entry[key].values()
                                                   for key in ("frame", "spriteSourceSize"))
                got = np.zeros_like(frame)
                got[top:top + h, left:left + w] = page[y:y + h, x:x + w]
                np.testing.assert_array_equal(got, frame)
                used += w * h
            if "--trim" in options:
                self.assertLess(used, 0.8 * want[..., 0].size)
            else:
                self.assertEqual(page.shape[:2], (83, 252) if options else (120, 144))

    def test_a_sheet_plays_evenly_and_replaces_only_its_own_json(self):
        self.write("out.json", "{}")
        self.assertIn("--force", self.render("", "--sheet", status=1).stderr)
        self.render("", "--sheet", "--force")
        self.render("", "--sheet", "--frames", "0:20")
        played = self.render("""
            local s = fx.sprite { material = fx.material { texture = "out.json" } }
            for _ = 1, 200 do print(s:play().frame) fx.step(1 / 60) end""", "-o", "b.png")
        self.assertEqual(list(map(int, played.stdout.split())), list(range(1, 21)) * 10)

    def gif(self, scene, *options):
        self.render(scene, *CLIP, "-o", "a.gif", *options)
        with Image.open(self.folder / "a.gif") as gif:
            return zip(*[(np.asarray(frame.convert("RGBA"), int), frame.info["duration"])
                         for frame in ImageSequence.Iterator(gif)])

    def test_gif_palette_beats_an_octree(self):
        scene = SPARKS + "fx.world { background = '#102040' } fx.presets.magic { prewarm = 2 }"
        want = self.frames(scene, "--fps", "30")[..., :3]
        got, durations = self.gif(scene, "--fps", "30")
        rival = Image.fromarray(np.vstack(want).astype("u1")).quantize(255, Image.FASTOCTREE)
        error = ((np.array(got)[..., :3] - want) ** 2).mean()
        self.assertLess(error, ((np.asarray(rival.convert("RGB")) - np.vstack(want)) ** 2).mean())
        self.assertEqual(sum(durations), 230)

    def test_gif_keeps_few_colours_and_clear_pixels_exactly(self):
        scene = FLAT + """fx.sprite { color = "#123456" } local s = fx.sprite { color = "#123457" }
            function fx.update(_, t) s.x = 4 * t end"""
        got = np.array(next(self.gif(scene, "--transparent")))
        np.testing.assert_array_equal(got * (got[..., 3:] > 0), self.frames(scene, "--transparent"))

    def test_videos(self):
        for name, options, decoder in (("-a: b;.mp4", [], []), ("a.MOV", ["--transparent"], []),
                                       ("a.webm", ["--transparent"], ["-c:v", "libvpx-vp9"])):
            want = self.frames(SPARKS, *options)
            self.render(SPARKS, *CLIP, f"--output={name}", *options)
            probed = subprocess.check_output(
                ["ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries",
                 "stream=r_frame_rate,nb_read_frames", self.folder / name], text=True)
            self.assertEqual(probed.strip(), "20/1,7")
            raw = subprocess.check_output(["ffmpeg", "-v", "error", *decoder, "-i",
                                           self.folder / name,
                                           "-f", "rawvideo", "-pix_fmt", "rgba", "-"])
            got = np.frombuffer(raw, "u1").reshape(want.shape).astype(int)
            self.assertLess(abs(over_black(got) - over_black(want)).mean(), 4, name)
            self.assertLess(abs(got - want)[..., 3].mean(), 2, name)

    def test_missing_or_failing_ffmpeg(self):
        self.assertIn("needs ffmpeg", self.render("", "-o", "a.mp4", status=1, PATH="/none").stderr)
        self.write("bin/ffmpeg", "#!/bin/sh\necho no such codec; exit 3").chmod(0o755)
        done = self.render("", "-o", "a.mp4", "--frames", "0:300", status=1, PATH="bin")
        self.assertIn("ffmpeg failed: no such codec", done.stderr)
        self.assertEqual(list(self.folder.glob("a.*")), [])

    def test_wrong_calls(self):
        for options, cause in (("-o a.mp4 --transparent", "no alpha"), ("--trim", "--sheet"),
                               ("-o a.gif --sheet", ".png"), ("--loop", "several frames"),
                               ("--sheet --size 4000x4000 --frames 0:17", "16384"),
                               ("--pass shadow", "normal"), ("-o a%d.gif", "one file")):
            self.assertIn(cause, self.render("", *options.split(), status=2).stderr)


class Pictures(Filming):
    def test_transparent_glass_and_light_over_black(self):
        scene = SPARKS + """fx.light { position = { 2, 3, 4 } } fx.world { bloom = 0.3 }
            fx.sprite { x = 1, z = 2, size = 2.5,
              material = fx.material { shape = "sphere", ior = 1.5, specular = "#fff" } }"""
        clear = self.frames(scene, "--transparent")
        self.assertLess(abs(over_black(clear) - self.frames(scene)[..., :3]).max(), 2)
        self.assertLess(clear[0, 20, 40, 3], 40)

    def test_transparent_fog_and_water_leave_the_background_out(self):
        scene = "fx.camera { y = 2 } fx.water() fx.sprite { y = 2, size = 3 } " \
            "fx.world { fog = { 3, 30 } } "
        clear = self.frames(scene + "fx.world.background = '#48f'", "--transparent")
        self.assertLess(abs(over_black(clear) - self.frames(scene)[..., :3]).max(), 2)

    def test_passes_of_a_ball(self):
        x, y = np.meshgrid((np.arange(48) - 23.5) / 20, (19.5 - np.arange(40)) / 20)
        z, inside = np.sqrt(np.maximum(1 - x * x - y * y, 0)), np.hypot(x, y) < 0.9
        for keys in "", "ior = 1.5":
            scene = FLAT + "fx.sprite { size = 4, color = '#c84', material = " \
                f"fx.material {{ shape = 'sphere', {keys} }} }}"
            normals = self.frames(scene, "--pass", "normal")[0]
            self.assertLess(abs(normals[..., :3] / 127.5 - 1 - np.dstack([x, y, z]))[inside].max(),
                            0.01)
            self.assertEqual(list(normals[0, 0]), [128, 128, 255, 255])
            for options, want in ([], 0.5 + 2 * z / 4.8), (["--depth-range", "8:12"], 0.5 + z / 2):
                self.render(scene, "--size", "48x40", "--pass", "depth", *options)
                with Image.open(self.folder / "out.png") as image:
                    self.assertLess(abs(np.asarray(image) / 65535 - want)[inside].max(), 5e-4)

    def test_baked_passes_light_as_the_scene_does(self):
        stage = FLAT + "fx.world { ambient = '#444' } fx.light { direction = { 1, -1, -1 } } "
        ball = "fx.sprite { size = 3, color = '#c84', material = fx.material { shape = 'sphere' } }"
        for name in "color", "albedo", "normal":
            self.render(stage + ball, "--size", "32x32", "--pass", name, "--transparent", "-o",
                        f"{name}.png")
        self.render(stage + "fx.sprite { size = 4, material = fx.material { "
                    "texture = 'albedo.png', normal_map = 'normal.png' } }", "--size", "32x32",
                    "--transparent")
        error = abs(over_black(self.pixels()) - over_black(self.pixels("color.png")))
        self.assertLess(error.max(), 6)

    def test_supersampling_measures_coverage_and_keeps_points(self):
        self.render(FLAT + "fx.sprite { size = { 1.125, 1 }, y = 1 } "
                    "fx.sprite { size = 4, y = -1, primitive = 'point' }", "--supersample", "4")
        light = linear(self.pixels()[..., 0])
        np.testing.assert_allclose(light[4, 4:12], [0, 0.25, 1, 1, 1, 1, 0.25, 0], atol=0.01)
        self.assertEqual(light[8:].sum(), 16)

    def test_loop_has_no_jump(self):
        def seam(*options):
            film = linear(self.frames(SPARKS, "--fps", "60", "--frames", "0:30", *options))
            steps = abs(np.roll(film, -1, 0) - film).mean((1, 2, 3))
            return steps[-1] / np.median(steps)
        self.assertGreater(seam(), 3)
        self.assertLess(seam("--loop"), 1.5)

    def test_loop_waits_for_lives_that_a_rule_sets(self):
        scene = FLAT + """local e = fx.emitter { spread = 3, speed = 0.3, size = 0.3,
            color = "#fff4", spawn = function(p) p.life = 5 end }
            function fx.update() e:emit(5) end"""
        settled = self.frames(scene, "--frames", "200:220")[..., 0].mean()
        looped = self.frames(scene, "--frames", "0:20", "--loop")[..., 0].mean((1, 2))
        np.testing.assert_allclose(looped, settled, rtol=0.15)

    def test_loop_leaves_periodic_motion_alone(self):
        scene = FLAT + "local s = fx.sprite() function fx.update(_, t) s.rotation = t * math.pi end"
        np.testing.assert_allclose(self.frames(scene, "--frames", "0:10", "--loop"),
                                   self.frames(scene, "--frames", "0:10"), atol=1)


class Jobs(Filming):
    def test_two_processes_make_one_run(self):
        want = self.frames(SPARKS)
        jobs = [self.start(EXECUTABLE, "render", "scene.lua", *CLIP, "-o", "%d.png", "--frames",
                           span)
                for span in ("0:3", "3:7")]
        self.assertEqual([job.wait(60) for job in jobs], [0, 0])
        np.testing.assert_array_equal([self.pixels(f"{i}.png") for i in range(7)], want)

    def untouched(self, old):
        self.assertEqual((old.read_text(), list(self.folder.glob("a.*"))), ("old", [old]))
        old.unlink()

    def test_a_full_disk_keeps_the_old_file(self):
        self.write("scene.lua", SPARKS)
        for name, *options in ["a.png"], ["a.png", "--sheet"], ["a.gif"], ["a.mp4"]:
            old = self.write(name, "old")
            done = subprocess.run(
                [EXECUTABLE, "render", "scene.lua", "-o", name, *options], cwd=self.folder,
                env=self.env | {"MESA_SHADER_CACHE_DISABLE": "true"}, capture_output=True,
                text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertIn(f"cannot write '{name}'", done.stderr)
            self.untouched(old)

    def test_progress_shows_on_a_terminal_and_ctrl_c_keeps_the_old_file(self):
        self.write("scene.lua", SPARKS)
        old, (ours, theirs), shown = self.write("a.mp4", "old"), pty.openpty(), b""
        job = self.start(EXECUTABLE, "render", "scene.lua", *CLIP, "--frames", "0:9999999", "-o",
                         "a.mp4", stderr=theirs,
                         preexec_fn=lambda: signal.signal(2, signal.SIG_DFL))
        os.close(theirs)
        while b"left" not in shown or len(list(self.folder.glob("a.*"))) < 2:
            shown += os.read(ours, 999)
        os.close(ours)
        self.assertRegex(shown, rb"frame \d+ of 9999999, \d+:\d\d left")
        job.send_signal(signal.SIGINT)
        self.assertEqual(job.wait(20), -signal.SIGINT)
        self.untouched(old)


class Consumer(WindowTest, Filming):
    DRIVER = """
        function love.run()
          love.window.setMode(48, 40)
          love.load()
          love.update(0.025)
          for i = 0, 6 do
            love.graphics.clear(0, 0, 0, 1)
            love.draw()
            love.graphics.captureScreenshot(function(shot)
              assert(io.open("love" .. i .. ".png", "wb")):write(shot:encode("png"):getString())
            end)
            love.graphics.present()
            love.update(0.05)
          end
          os.exit(0)
        end
        function love.errorhandler(message) print(message) os.exit(1) end"""

    def test_love_plays_a_trimmed_sheet(self):
        want = self.frames(SPARKS)
        game = shutil.copytree(ROOT / "examples/love", self.folder / "game")
        self.write("game/main.lua", (game / "main.lua").read_text() + self.DRIVER)
        self.render(SPARKS, *CLIP, "--sheet", "--trim", "--transparent", "-o", "game/sheet.png")
        self.env["XDG_DATA_HOME"] = str(self.folder)
        self.assertEqual(self.start("love", "game").wait(60), 0)
        np.testing.assert_allclose([self.pixels(f"love{i}.png") for i in range(7)], want, atol=3)


unittest.main()
