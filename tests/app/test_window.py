import unittest

from support import PATIENCE, WindowTest

SCENE = """
    fx.camera { ortho = 2 }
    fx.world { background = "#0000ff" }
    local block = fx.sprite { color = "#ff0000", y = 0.5 }
    function fx.key_pressed(key)
      if key == "g" then block.color = "#00ff00" end
      if key == "escape" then print(fx.size()) fx.quit() end
    end
    function fx.mouse_pressed(x, y, button)
      if button == "left" then block.position = fx.camera:to_world(x, y) end
    end
    function fx.update() if fx.key_down "space" then block.color = "#ffffff" end end
"""
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


class Window(WindowTest):
    def test_keys_mouse_and_resizing(self):
        self.open_window(SCENE)
        self.shows(100, 25, RED)
        self.shows(100, 75, BLUE)
        self.xdotool("key", "g")
        self.shows(100, 25, GREEN)
        self.xdotool("windowsize", self.window, 600, 400)
        self.shows(205, 195, GREEN)
        self.shows(195, 195, BLUE)
        self.shows(595, 395, BLUE)
        self.xdotool("mousemove", 450, 290, "click", 1)
        self.shows(545, 385, GREEN)
        self.xdotool("keydown", "space")
        self.shows(545, 385, (255, 255, 255))
        self.xdotool("keyup", "space", "key", "Escape")
        self.assertEqual(self.engine.wait(PATIENCE), 0)
        self.assertEqual((self.folder / "stdout").read_text().split()[:2], ["600", "400"])

    def test_render_uses_a_hidden_window_without_egl(self):
        self.render(SCENE, __EGL_VENDOR_LIBRARY_FILENAMES="absent.json")
        self.assertEqual(tuple(self.pixels()[4, 8, :3]), RED)

    def test_an_old_opengl_is_named(self):
        self.write("scene.lua", "")
        message = self.spritefx("scene.lua", status=1, MESA_GL_VERSION_OVERRIDE="3.3").stderr
        self.assertRegex(message, r"(?s)4\.1 is needed, but found OpenGL 3\.3.*apt install")

    def test_a_slow_window_draws_fewer_pixels_until_it_is_paused(self):
        self.open_window("""
            fx.camera { ortho = 100 } fx.world { min_fps = 1000, linear = false }
            for _ = 1, 300 do fx.sprite { size = 200, color = "#0001" } end
            local stripes = fx.image { width = 200, height = 1,
                                      paint = function(x) return x % 2 end }
            fx.sprite { size = { 200, 50 }, y = -25, z = 1,
                       material = fx.material { texture = stripes } }""")
        self.eventually(lambda: abs(self.screen().getpixel((101, 80))[0] - 128) < 3, True)
        self.shows(101, 45, (0, 0, 0))
        self.xdotool("key", "F6")
        self.shows(101, 80, (255, 255, 255))


unittest.main()
