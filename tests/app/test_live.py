"""The console and reloading, driven through a pipe as an editor would."""

import select
import signal
import subprocess
import time
import unittest

from PIL import Image
from support import EXECUTABLE, PATIENCE, AppTest


class LiveTest(AppTest):
    def play(self, scene, *options):
        self.write("scene.lua", scene)
        with open(self.folder / "stderr", "w") as errors:
            self.engine = self.start(EXECUTABLE, "scene.lua", "--headless", "--size", "32x32",
                                     *options, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                     stderr=errors, bufsize=0)

    def tell(self, text):
        self.engine.stdin.write(text.encode() + b"\n")

    def ask(self, text):
        self.tell(text)
        self.assertTrue(select.select([self.engine.stdout], [], [], PATIENCE)[0], self.errors())
        return self.engine.stdout.readline().decode().rstrip("\n")

    def becomes(self, text, wanted):
        self.eventually(lambda: self.ask(text), wanted)

    def errors(self):
        return (self.folder / "stderr").read_text()

    def reports(self, fragment):
        self.eventually(lambda: fragment in self.errors() or self.errors(), True)


class Console(LiveTest):
    def test_values_print_readably(self):
        self.play("lamp = fx.light { name = 'lamp', x = 2 }")
        self.assertEqual(self.ask("1 +\n2, nil, 'a'"), "3\tnil\ta")
        self.assertEqual(self.ask("t = { 1, 'b', k = { [true] = lamp } } t.t = t\nt"),
                         '{ 1, "b", k = { [true] = <light "lamp"> }, t = <cycle> }')
        self.assertRegex(self.ask("lamp"), '^light { name = "lamp", .*position = { 2, 0, 0 }')
        self.assertIn("Multiplies both", self.ask("help(lamp.intensity)"))
        self.assertIn("fx.step(dt)", self.ask("help(fx.step)"))
        self.engine.stdin.close()
        self.assertEqual((self.engine.wait(PATIENCE), self.errors()), (0, ""))

    def test_locals_are_shared_with_the_scene(self):
        self.play("local lone, pull = 1, 2\nlocal K <const> = 7\nlocal e = fx.emitter():emit(1)\n"
                  "function get() return pull end\nfx.pause()\nreturn e")
        self.assertEqual(self.ask("pull = 5\nlone, K, get(), _G.pull"), "1\t7\t5\tnil")
        self.tell("local extra = 10\ne.update = function(p) p.x = pull + extra end\npull = 6")
        self.assertEqual(self.ask("fx.step(0)\ne.compiled, e:particles()().x"), "true\t16.0")

    def test_an_error_suspends_its_own_callback_once(self):
        self.play("""n = 0
            bad = fx.emitter { rate = 60, life = 99, update = function(p) p.x = missing + 1 end }
            good = fx.emitter { life = 99, update = function(p) p.y = 5 end, speed = 0 }
            function fx.update() n = n + 1 if n == 3 then error "third" end end""")
        self.becomes("bad.count > 20", "true")
        self.assertEqual(self.ask("good:emit(1) fx.step(0)\nn, good:particles()().y"), "3\t5.0")
        self.assertEqual(self.errors().count("scene.lua:4: third"), 1)
        self.assertEqual(self.errors().count("2 | bad = fx.emitter"), 1)
        self.tell("missing = 1 fx.resume()")
        self.becomes("n > 5, bad:particles()().x", "true\t2.0")

    def test_no_loop_outlasts_an_interrupt(self):
        self.play("function spin() while true do end end")
        for count, loop in enumerate([
                "spin()", "while true do pcall(spin) end", "xpcall(spin, spin)",
                "while true do coroutine.resume(coroutine.create(spin)) end",
                "coroutine.wrap(function() while true do pcall(coroutine.wrap(spin)) end end)()",
                "fx.emitter { spawn = spin }:emit(1)", "fx.seek(1e7)"]):
            self.assertEqual(self.ask("print 'go' " + loop), "go")
            self.engine.send_signal(signal.SIGINT)
            self.assertEqual(self.ask("1"), "1")
            self.assertEqual(self.errors().count("stopped by Ctrl-C"), count + 1, loop)

    def test_seeking_matches_a_render_and_keeps_edits(self):
        scene = """local turns = 0
            e = fx.emitter { rate = 90, spread = 3, speed = 3, size = 0.5, life = 2 }:emit(9)
            function fx.update(dt) turns = turns + dt e.x = turns end
            fx.pause()"""
        self.render(scene + " e.color = '#f00'", "--time", "0.5", "--size", "32x32")
        self.play(scene)
        self.assertEqual(self.ask("fx.seek(1.25) print(fx.time())"), "1.25")
        self.tell("e.color = '#f00'\nfx.seek(0.5)")
        self.assertEqual(self.ask("fx.screenshot 'sought.png' print(fx.time())"), "0.5")
        self.assertTrue((self.pixels("sought.png") == self.pixels()).all() and self.pixels().any())

    def test_going_back_rewinds_state_and_applies_edits_once(self):
        self.play("""fx.param("wind", 2) fx.state.t = fx.state.t or 0 fx.pause()
            local gain = 1 function get() return gain end
            function fx.update(dt) fx.state.t = fx.state.t + dt end""")
        self.tell("wind = wind * 2\nlocal gain = 5\nfx.world({ ambient = '#f00' }); fx.seek(5)")
        self.becomes("fx.time()", "5.0")
        self.write("scene.lua", "broken")
        self.reports("plays on as it was")
        self.tell("fx.seek(4.5)\nfx.seek(4)")
        self.assertEqual(self.ask("('%g %g'):format(fx.state.t, wind), get(), fx.world.ambient.r"),
                         "4 4\t5\t1.0")


class Reload(LiveTest):
    def test_every_way_of_saving(self):
        self.play("v = 0")
        self.becomes("v", "0")
        self.write("scene.lua", "v = 1")
        self.becomes("v", "1")
        self.write("draft", "v = 2").rename(self.folder / "scene.lua")
        self.becomes("v", "2")
        (self.folder / "scene.lua").unlink()
        self.assertEqual(self.ask("v"), "2")
        self.write("scene.lua", "v = 3".encode("utf-16"))
        self.becomes("v", "3")

    def test_what_carries_over(self):
        scene = """v = %d fx.camera { position = { 0, 0, %d } } fx.param("wind", 1) fx.pause()
            e = fx.emitter { name = "a", life = 99, fields = { %s } }:emit(5)"""
        self.play(scene % (1, 5, "n = 1"))
        self.tell("fx.step(2) e:emit(2) fx.camera.x = 3 wind = 4 local s = fx.state "
                  "s.list, s.at, s.f = { 1, 2.5 }, e.position, print s.again, s.s = s.list, s")
        self.becomes("e.count", "7")
        self.write("scene.lua", scene % (2, 5, "m = 8, n = 2"))
        self.becomes("v", "2")
        self.assertEqual(self.ask("fx.time(), e.count, fx.camera.x, wind"), "2.0\t7\t3.0\t4.0")
        self.assertEqual(self.ask("p, s = e:particles()(), fx.state\np.m, p.n, p.age"),
                         "8.0\t1.0\t2.0")
        self.assertEqual(self.ask("s.list, s.again == s.list, s.s == s, s.at.y, s.f"),
                         "{ 1, 2.5 }\ttrue\ttrue\t0.0\tnil")
        self.write("scene.lua", scene % (3, 6, ""))
        self.becomes("v, fx.camera.x, fx.camera.z", "3\t0.0\t6.0")

    def test_images_and_shaders(self):
        def paint(color):
            Image.new("RGB", (2, 2), color).save(self.folder / "a.png")

        paint("red")
        self.write("a.glsl", "void surface(inout Surface s) {}")
        self.play("fx.sprite { size = 9, material = fx.material { texture = 'a.png', "
                  "shader = 'a.glsl' } }")
        middle = "('%d%d%d'):format(fx.screenshot():get_pixel(16, 16))"
        self.becomes(middle, "100")
        self.assertEqual(self.ask("typed = 1\ntyped"), "1")
        paint("lime")
        self.becomes(middle, "010")
        self.assertEqual(self.ask("typed"), "1")
        self.write("a.glsl", "void surface(inout Surface s) { s.albedo.b = 1.0; }")
        self.becomes(middle, "011")
        self.write("a.glsl", "void surface(inout Surface s) {\n s.albedo = oops; }")
        self.reports("2 | s.albedo = oops;")
        self.assertEqual(self.ask(middle), "011")

    def test_a_first_load_waits_for_its_fix(self):
        self.play("v = require 'later'")
        self.reports("module 'later' not found")
        self.write("later.lua", "return 4")
        self.becomes("v", "4")

    def test_a_save_breaks_a_loop(self):
        self.play("v = 1")
        self.becomes("v", "1")
        for version, loop in enumerate(["while true do pcall(error) end",
                                        "function fx.update() repeat until false end"]):
            self.write("scene.lua", f"io.stderr:write 'stuck{version}' " + loop)
            self.reports(f"stuck{version}")
            time.sleep(0.1)
            self.write("scene.lua", f"v = 2{version}")
            self.becomes("v", f"2{version}")


class Params(AppTest):
    SCENE = """print(fx.param("wind", 0.5, { max = 5 }), fx.param("on", false), fx.param("s", "a"))
        local e = fx.emitter { update = function(p) p.x = wind end }:emit(1)
        fx.step(0) print(e.compiled, e:particles()().x)"""

    def test_set_reaches_rules(self):
        done = self.render(self.SCENE, "--set", "wind=2.5", "--set", "on=true", "--set=s=b=c")
        self.assertEqual(done.stdout.split(), ["2.5", "true", "b=c", "true", "2.5"])

    def test_mistakes_are_named(self):
        self.assertIn("'wind'?", self.render(self.SCENE, "--set", "wnd=2", status=2).stderr)
        self.assertIn("needs a number", self.render(self.SCENE, "--set", "wind=x", status=1).stderr)


unittest.main()
