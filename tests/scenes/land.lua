local t = require "support"
local test, near, equal, at = t.test, t.near, t.equal, t.at

local function hills(x, z) return 4 * math.sin(x / 9) * math.cos(z / 7) end

local function look_down(x, z)
  fx.camera { ortho = 64, position = { x, 100, z }, target = { x, 0, z } }
  fx.world { ambient = "#000", fog = false }
end

local function plain(keys) return fx.terrain { material = fx.material(),
  height = hills }:set(keys) end

test("the ground is lit by its true normal, wherever the camera has been", function()
  fx.light { direction = { -1, -1, 0 } }
  plain { size = 96 }
  for _, place in ipairs { { 0, 0 }, { -3, 1 }, { -3, -20 }, { 30, 9 }, { -5000, 7000 },
    { -4999, 6998 } } do
    look_down(place[1], place[2])
    local picture = fx.screenshot()
    for column = -28, 28, 7 do
      for row = -28, 28, 7 do
        local x, z = place[1] + column + 0.5, place[2] - row + 0.5
        local dx, dz = 4 / 9 * math.cos(x / 9) * math.cos(z / 7),
          -4 / 7 * math.sin(x / 9) * math.sin(z / 7)
        near(at(picture, column, row)[1],
          t.level((1 - dx) / math.sqrt(2 * (1 + dx * dx + dz * dz))), 1.5)
      end
    end
  end
end)

test("rings leave no cracks, and culling leaves no holes", function()
  fx.world { background = "#f0f", ambient = "#fff", fog = false }
  fx.terrain { size = 33, rings = 5, amplitude = 8, scale = 20, material = fx.material(),
    layers = { color = "#0f0" } }
  for i = 1, 60 do
    local x, z = i * 1.37 - 40, i * i * -0.05
    fx.camera { position = { x, 25, z }, target = { x + 30 * math.cos(i), -4,
      z + 30 * math.sin(i) }, fov = 1.2 }
    local picture = fx.screenshot { width = 128, height = 96 }
    for row = 0, 95 do
      for column = 0, 127 do equal(picture:get_pixel(column, row), 0, "red") end
    end
  end
  local narrow = fx.stats().draw_calls
  fx.camera { position = { 0, 900, 0 }, target = { 0, 0, 0 }, fov = 2 }
  fx.screenshot()
  assert(narrow < fx.stats().draw_calls / 2)
end)

test("a small move far from the origin shows as it does near it", function()
  fx.light { direction = { -1, -1, 0 } }
  plain { texture_size = 8, material = fx.material { texture = t.quarters(16) }, rings = 1,
    size = 64,
    height = function(x, z) return (x % 16 - 8) ^ 2 / 40 + (z % 8 - 4) ^ 2 / 20 end }
  local function view(x)
    fx.camera { position = { x, 4, 3 }, target = { x + 0.5, 3, 1 }, fov = 0.3 }
    return fx.screenshot()
  end
  for _, step in ipairs { 0.001, 0.003, 0.005 } do
    near(t.difference(view(100352 + step), view(step), 1), 0, 0.001)
  end
end)

test("heights come from noise, an image or a function that stays live", function()
  local land = fx.terrain { amplitude = 10, scale = 50 }
  local first = land:height_at(3, 4)
  assert(first ~= land:height_at(3 + 256 * 50, 4) and first ~= land:set { seed = 1 }:height_at(3,
    4))
  land:set { base = 1, scale = 20, height = fx.image { width = 2,
    paint = function(x) return x * 0.3001 end } }
  near({ land:height_at(-5, 0), land:height_at(2.5, 3), land:height_at(25, 0) },
    { 1, 1 + 0.75 * 3.001, 1 }, 2e-4)
  local level = 0
  look_down(0, 0)
  fx.world.ambient = "#fff"
  land:set { height = function() return level end, material = fx.material(),
    layers = { { color = "#f00" }, { texture = fx.image { width = 1, color = "#0f0" },
      height = { 5, math.huge } } } }
  near(at(fx.screenshot(), 0, 0), t.RED, 0)
  level = 10
  near(at(fx.screenshot(), 0, 0), t.GREEN, 0)
  land:set { height = function(x) return x end, layers = { { color = "#f00" },
    { color = "#00f", slope = { 0.6, 1 } } } }
  near(at(fx.screenshot(), 0, 0), t.BLUE, 0)
end)

test("rules read the land and the water, and stay compiled", function()
  local land, sea = fx.terrain(), fx.water { shallows = 6 }
  local image = fx.image { width = 8, paint = function() return math.random() end }
  local e = fx.emitter { shape = { type = "box", size = 200 }, speed = 0, life = 9,
    fields = { sea = 0 },
    update = function(p) p.y, p.sea = land:height_at(p.x, p.z),
    sea:height_at(p.x, p.z) end }:emit(200)
  for _, source in ipairs { false, hills, image } do
    land.height = source
    fx.step(0.5)
    assert(e.compiled, e.fallback)
    for p in e:particles() do
      near({ p.y, p.sea }, { land:height_at(p.x, p.z), sea:height_at(p.x, p.z) }, 2e-3)
    end
  end
end)

-- An unlit wall stands in water that is black and opaque, so the water line shows on it.
local function water_line_matches(sea, z)
  fx.camera { ortho = 8, position = { 0, 6, z + 6 }, target = { 0, 0, z } }
  fx.world { fog = false }
  sea:set { color = "#000", clarity = 0.001, foam = 0, reflection = false, spacing = 0.05,
    size = 400, rings = 0 }
  fx.sprite { size = 20, z = z, facing = { 0, 0, 1 } }
  fx.step(0.7)
  local picture = fx.screenshot { width = 256, height = 256 }
  for column = 0, 255, 5 do
    local row = 0
    while picture:get_pixel(column, row) > 0.5 do row = row + 1 end
    near((128 - row) / 32 * math.sqrt(2), sea:height_at((column - 127.5) / 32, z), 0.05)
  end
end

test("the drawn water is where height_at says", function()
  water_line_matches(fx.water { level = 0.5, waves = { { direction = { 3, 4 }, height = 0.5,
    frequency = 0.7 },
    { direction = { -1, 0 }, height = 0.2, frequency = 1.9, speed = 2.3 } } }, 100000)
end)

test("in the shallows, waves run along the coast and come in", function()
  fx.terrain { height = function(x) return 0.15 * x - 1.5 end, spacing = 0.25 }
  local sea = fx.water { shallows = 3, waves = { direction = { 0, 1 }, height = 0.3, frequency = 1,
    speed = 2 } }
  water_line_matches(sea, 0)
  sea.shallows = 1000
  local crest = sea:height_at(1, 0)
  near(sea:height_at(1, 1.5), crest, 1e-3)
  fx.step(0.5)
  near(sea:height_at(2, 0), crest, 1e-3)
end)

test("a reflection is at the mirrored position", function()
  fx.camera { position = { 1, 4, 9 }, target = { 0, 1, 0 } }
  fx.water { level = 1, waves = {}, bump = 0, reflectance = 1 }
  fx.sprite { position = { -2, 2.5, 0 }, size = 0.6, color = "#f00" }
  fx.emitter { material = fx.material { blend = "add" }, position = { 2, 2, 1 }, size = 0.6,
    color = "#0f0" }:emit(1)
  fx.sprite { position = { 0, 0, 0 }, size = 0.6, color = "#00f" }
  local picture = fx.screenshot { width = 256, height = 256 }
  for channel, mirrored in ipairs { { -2, -0.5, 0 }, { 2, 0, 1 }, false } do
    local x, y, sum = 0, 0, 0
    for row = 128, 255 do
      for column = 0, 255 do
        local light = t.linear((select(channel, picture:get_pixel(column, row))))
        x, y, sum = x + light * (column + 0.5), y + light * (row + 0.5), sum + light
      end
    end
    if mirrored then
      near({ x / sum / 4, y / sum / 4 }, { fx.camera:to_screen(mirrored) }, 0.3) else equal(sum, 0)
    end
  end
end)

test("relief that stands in water meets its reflection", function()
  fx.camera { position = { 0, 4, 8 }, target = { 0, 0, 0 }, fov = 0.3 }
  fx.water { waves = {}, bump = 0, foam = 0, reflectance = 1, color = "#000", clarity = 0.001 }
  fx.sprite { size = 4, facing = { 0, 0, 1 }, material = fx.material { lit = false, depth = 0.3,
    height_map = fx.image { width = 2, color = "#888" } } }
  local picture = fx.screenshot()
  local gap = 0 -- the water's own edge is soft, and the reflection has half the pixels
  for y = -20, 20 do gap = gap + (at(picture, 0, y)[1] < 200 and 1 or 0) end
  assert(gap <= 2, gap)
end)

test("the bottom fades with depth, and the shore foams", function()
  look_down(0, 0)
  fx.world.ambient = "#fff"
  plain { height = function(x) return -x / 8 end, layers = { color = "#f00" } }
  local sea = fx.water { waves = {}, bump = 0, color = "#00f", tint = "#fff", clarity = 2,
    reflectance = 0, foam = 0 }
  fx.emitter { material = fx.material { blend = "add" }, position = { 20, -1, 20 }, size = 4,
    color = "#0f0" }:emit(1)
  local picture = fx.screenshot()
  for x = 4, 28, 8 do
    local left = math.exp(-(x + 0.5) / 16)
    near(at(picture, x, 0), { t.level(left), 0, t.level(1 - left) }, 1.5)
  end
  assert(at(picture, 20, -20)[2] > 99, "a particle under water")
  sea:set { foam = 2, material = fx.material() }
  picture = fx.screenshot()
  assert(at(picture, 1, 0)[2] > 200 and at(picture, 17, 0)[2] == 0)
end)

test("the sky has its sun, and fog fades things into it", function()
  fx.camera { position = { 0, 0, 0 }, target = { 0, 0, -1 }, fov = 1 }
  fx.world { sky = { zenith = "#00f", horizon = "#0f0", sun = 0.05 }, fog = { 10, 30 } }
  fx.sprite { position = { 0, -4, -20 }, size = 2, color = "#f00" }
  near(at(fx.screenshot(), 0, -12), { t.level(0.5), t.level(0.5), 0 }, 1)
  fx.light { direction = { -0.3, -0.3, 1 } }
  local x, y = fx.camera:to_screen { 0.3, 0.3, -1 }
  near(t.pixel(fx.screenshot(), x // 1, y // 1), t.WHITE, 0)
end)

test("a fast flight uploads about as much in every frame", function()
  fx.terrain { size = 65, spacing = 1 }
  local strip = (65 + 8) * 16 -- bytes, with the margins
  for frame = 0, 40 do
    fx.camera { position = { 1.9 * frame, 50, -1.7 * frame }, target = { 0, 999, 0 } }
    fx.screenshot()
    assert(frame == 0 or fx.stats().uploaded_bytes <= 9 * strip, frame)
  end
end)
