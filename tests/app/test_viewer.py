"""The window's console, panels, keys and mouse, under Xvfb."""

import unittest

import numpy as np
from support import PATIENCE, WindowTest

SCENE = """
    fx.world { background = "#0000ff" }
    fx.camera { ortho = 4 }
    local block = fx.sprite { color = "#ff0000", facing = { 0, 0, 1 } }
"""
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


class Viewer(WindowTest):
    def open_window(self, scene):
        super().open_window(scene, "600x400")

    def printed(self):
        return (self.folder / "stdout").read_text().split()

    def run_line(self, text):
        self.xdotool("key", "grave", "type", text + "\r")
        self.xdotool("key", "grave")

    def reddish_pixels(self):
        pixels = np.asarray(self.screen(), int)[300:400, :600]
        return int(((pixels[..., 0] > 200) & (pixels[..., 1] > 99)).sum())

    def test_typing_completion_and_history(self):
        self.open_window(SCENE + "function fx.key_pressed(key) print(key) end")
        self.shows(300, 230, RED)
        self.run_line("blo\t.col\t = '#0f0'")
        self.shows(300, 230, GREEN)
        self.xdotool("key", "grave", "Up", *["BackSpace"] * 4, "type", "fff'\r")
        self.shows(300, 230, (255, 255, 255))
        self.xdotool("type", "print(1 + 1) while true do end\r")
        self.eventually(self.printed, ["2"])
        self.xdotool("key", "ctrl+c", "type", "fx.quit()\r")
        self.assertEqual(self.engine.wait(PATIENCE), 0)

    def test_a_broken_first_load_shows_its_error_until_it_is_fixed(self):
        self.open_window("local a = = 1")
        self.eventually(lambda: self.reddish_pixels() > 300, True)
        self.write("scene.lua", SCENE)
        self.shows(300, 200, RED)
        self.assertEqual(self.reddish_pixels(), 0)

    def test_the_view_moves_and_outlasts_a_reload(self):
        self.open_window(SCENE)
        self.shows(300, 200, RED)
        self.xdotool("mousemove", 300, 200, "mousedown", 3, "mousemove", 100, 200, "mouseup", 3)
        self.shows(145, 200, RED)
        self.shows(155, 200, BLUE)
        self.write("scene.lua", SCENE.replace("ff0000", "00ff00"))
        self.shows(100, 200, GREEN)
        self.xdotool("key", "F4", "mousedown", 1, "mousemove", 233, 200, "mouseup", 1)
        self.shows(322, 200, GREEN)  # a turn of 60 degrees leaves half the width
        self.shows(328, 200, BLUE)
        self.xdotool("click", "--repeat", 6, 4)
        self.shows(345, 200, GREEN)

    def test_the_clock_keys_and_the_screenshot(self):
        self.open_window(SCENE + "fx.pause()")
        self.shows(300, 200, RED)
        self.xdotool("key", "F8", "F8", "F8", "F7", "F12")
        self.run_line("math.floor(fx.time() * 60 + 0.5)")
        self.xdotool("key", "F5")
        self.run_line("fx.time()")
        self.eventually(self.printed, ["2", "0.0"])
        self.assertEqual(tuple(self.pixels("scene_001.png")[200, 300, :3]), RED)

    def test_a_slider_sets_its_value(self):
        self.open_window(SCENE + """local green = fx.param("green", 0)
            function fx.update() block.color = { 1 - green, green, 0 } end""")
        self.shows(300, 200, RED)
        self.xdotool("mousemove", 450, 40, "mousedown", 1, "mousemove", 599, 60, "mouseup", 1)
        self.shows(300, 200, GREEN)


unittest.main()
