-- Prints the seconds that it takes to get a 1024 x 1024 height map ready to draw, cones and all.
local heights = fx.image { width = 1024, paint = function(x, y)
  return 0.5 + 0.4 * fx.noise(x / 40, y / 40) + 0.1 * fx.noise(x / 5, y / 5)
end }
fx.sprite { material = fx.material { height_map = heights, search = "cone" } }
fx.screenshot()
print(fx.stats().seconds.prepare)
