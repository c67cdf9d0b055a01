"""The ways of drawing that only a software renderer gets give the picture that a GPU's do."""

import unittest

from support import AppTest

SCENE = """
    fx.camera { position = { 0, 0, 5 }, target = { 0, 0, 0 } }
    local star = fx.image { width = 96, height = 48, bits = 8, paint = function(x, y)
      local reach = math.sqrt((x %% 48 - 23.5) ^ 2 + (y - 23.5) ^ 2) + 4 * math.sin(x * y / 200)
      return 1, 0.6, 0.2, 1 - reach / 22
    end }
    fx.emitter { shape = { type = "box", size = { 9, 6, 3 } }, material = fx.material {
      texture = fx.texture(star, { grid = { 2, 1 } }), frame_blend = true, blend = "%s" },
      frame_rate = 7, %s }:emit(300)"""


class Shortcuts(AppTest):
    def test_points_and_masks(self):
        for blend, keys in (("add", "size = { 0.02, 0.2 }, rotation = { 0, 6 }"),
                            ("alpha", "size = { 0.3, 3 }, pivot = { 0.2, 0.9 }"),
                            ("alpha", "size = { 0.3, 1 }, rotation = { 0, 6 }"),
                            ("add", "size = 0.2, size_over_life = { 1, 400 }, color = '#fff1'")):
            with self.subTest(keys=keys):
                options = SCENE % (blend, keys), "--size", "320x180", "--time", "0.1"
                self.render(*options, SPRITEFX_AS_GPU="1")
                want = self.pixels()[..., :3]
                self.render(*options)
                error = abs(self.pixels()[..., :3] - want)
                self.assertLess(error.mean(), 0.03 * want.mean())
                self.assertLess((error > 24).mean(), 0.001)


unittest.main()
