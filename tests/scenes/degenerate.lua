-- Scenes at the edge of what makes sense still draw something that does.
local t = require "support"
local test, near, at = t.test, t.near, t.at

local NAN = 0 / 0

test("a camera may look straight down, or at itself", function()
  fx.camera { ortho = 64, position = { 0, 9, 0 }, target = { 0, 0, 0 } }
  fx.sprite { position = { 10, 0, -20 }, size = 4, color = "#f00", facing = { 0, 1, 0 } }
  fx.sprite { position = { -10, 0, 0 }, size = 4, color = "#0f0" }
  fx.sprite { size = 9, facing = "upright" }
  local picture = fx.screenshot()
  near(at(picture, 10, 20), t.RED, 0)
  near(at(picture, -10, 0), t.GREEN, 0)
  fx.camera { position = { 0, 0, 9 }, target = { 0, 0, 9 } }
  near(at(fx.screenshot(), -10, 0), t.GREEN, 0)
end)

test("what has no size draws nothing, and spoils no bloom", function()
  t.flat_view { background = "#00f", bloom = 1, bloom_threshold = 2 }
  fx.light { position = { 0, 0, 0 }, attenuation = { 0, 0, 1 } }
  local heights = fx.image { width = 2, color = "#888" }
  for _, keys in ipairs { {}, { lit = true }, { height_map = heights },
    { shape = "sphere", ior = 2 } } do
    local material = fx.material(keys)
    fx.sprite { material = material, size = 0 }
    fx.sprite { material = material, size = { 0, 9 }, primitive = "point" }
    fx.emitter { material = material, size = 0, speed = 0, stretch = 1, trail = true }:emit(3)
  end
  local blue = fx.image { width = 64, color = "#00f" }
  t.equal(t.difference(fx.screenshot(), blue, 0), 0)
end)

test("a particle that is NaN or infinite harms no other pixel", function()
  t.flat_view { background = "#00f", bloom = 0.5, bloom_threshold = 2 }
  fx.light { direction = { 0, 0, -1 } }
  local fields = { "x", "z", "vx", "size", "rotation", "frame", "r", "a", "nx", "age", "life" }
  local texture = fx.texture(t.quarters(4), { grid = { 2, 2 } })
  for _, keys in ipairs { { blend = "add" }, { texture = texture, shading = "blended" } } do
    for _, field in ipairs(fields) do
      for _, value in ipairs { NAN, field ~= "size" and -math.huge or NAN } do
        fx.emitter { material = fx.material(keys), position = { -20, 0 }, size = 2, speed = 0,
          light = { intensity = 0 }, spawn = function(p) p[field] = value end }:emit(1)
      end
    end
  end
  fx.sprite { x = 20, size = 4, color = "#f00", material = fx.material { lit = true } }
  fx.step(0.1)
  local picture = fx.screenshot()
  near(at(picture, 20, 0), t.RED, 3)
  near(at(picture, 20, 25), t.BLUE, 12)
end)

test("a long pause leaves what would have been there", function()
  local e = fx.emitter { rate = 1000, life = 2, speed = 3, acceleration = { 1, 0 } }
  fx.step(1e6)
  near(e.count, 2000, 1)
  for p in e:particles() do near({ p.x, p.y }, { p.age ^ 2 / 2, 3 * p.age }, 1e-3) end
end)

test("a flood of births has an end", function()
  local e = fx.emitter { rate = 1e9, max = 10, life = 0, spawn = function(p) p.life = 5.5e-9 end }
  fx.step(1000)
  assert(e:emit(1):particles()().id > 9e11, "the births that were passed over still count")
end)

test("motion is as even after a day", function()
  t.flat_view()
  local quarters = fx.material { texture = fx.texture(t.quarters(4), { grid = { 2, 2 } }) }
  fx.sprite { material = quarters, position = { 20, 20 }, size = 4, frame_rate = 60 }
  fx.sprite { material = quarters, position = { -20, 20 }, size = 4, frame_rate = 60 }:play()
  local white = fx.material()
  fx.emitter { material = white, rate = 1, life = 1, size = 2, y = -10, speed = 60,
    direction = { 1, 0 } }
  fx.emitter { material = white, rate = 1, life = 1, size = 2, y = -20,
    path = function(p, age) p.x = 60 * age end }
  local sea = fx.water { visible = false, waves = { { direction = { 1, 0 }, height = 1,
    frequency = 1, speed = 3 } } }
  fx.step(86400)
  for frame = 1, 8 do
    fx.step(1 / 60)
    local picture, color = fx.screenshot(), ({ t.RED, t.GREEN, t.BLUE, t.YELLOW })[frame % 4 + 1]
    near(at(picture, 20, 20), color, 0)
    near(at(picture, -20, 20), color, 0)
    for y = -20, -10, 10 do
      for x = -1, 10 do near(at(picture, x, y)[1], (x == frame or x == frame - 1) and 255 or 0,
        0) end
    end
    near(sea:height_at(0, 0), math.sin(-3 * fx.time()), 1e-4)
  end
end)
