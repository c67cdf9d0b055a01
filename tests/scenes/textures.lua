local t = require "support"
local test, near, equal, at = t.test, t.near, t.equal, t.at

local function showing(texture, keys)
  t.flat_view()
  return fx.sprite { material = fx.material { texture = texture }, size = 32 }:set(keys)
end

local function centre() return at(fx.screenshot(), 0, 0) end

test("a grid is read row by row", function()
  local sprite = showing(fx.texture(t.quarters(16), { grid = { 2, 2 } }))
  for frame, color in ipairs { t.RED, t.GREEN, t.BLUE, t.YELLOW } do
    sprite.frame = frame
    near(at(fx.screenshot(), 15, 15), color, 0)
  end
  t.fails(function() sprite.frame = 5 end, "no frame 5")
end)

test("a grid need not divide the image", function()
  local thirds = fx.image { width = 100, height = 10, paint = function(x)
    return ({ "#f00", "#0f0", "#00f" })[math.floor((x + 0.5) * 3 / 100) + 1]
  end }
  local sprite = showing(fx.texture(thirds, { grid = { 3, 1 } }), { size = 60 })
  for frame, color in ipairs { t.RED, t.GREEN, t.BLUE } do
    sprite.frame = frame
    local image = fx.screenshot()
    near(at(image, -29.5, 0), color, 0)
    near(at(image, 29.5, 0), color, 0)
  end
end)

test("rectangles keep their own shapes and names", function()
  local frames = { { 0, 0, 16, 8, name = "wide" }, { 16, 16, 4, 16, name = "tall" } }
  local sprite = showing(fx.texture(t.quarters(32), { frames = frames }), { size = 8 })
  near(t.bounds(fx.screenshot()), { 28, 30, 36, 34 }, 0)
  sprite.frame = "tall"
  near(t.bounds(fx.screenshot()), { 28, 16, 36, 48 }, 0)
  near(centre(), t.YELLOW, 0)
  sprite.size = 1.5
  near(centre(), t.YELLOW, 1, "from a small mipmap")
  t.fails(function() sprite.frame = "tal" end, "did you mean 'tall'")
end)

test("a list of sources makes a list of frames", function()
  local texture = fx.texture { fx.image { width = 4, color = "#f00" },
    fx.image { width = 9, color = "#00f" } }
  equal(texture.frame_count, 2)
  showing(texture, { frame = 2 })
  near(centre(), t.BLUE, 0)
end)

test("a sheet may have more frames than the GPU has layers", function()
  local sheet = fx.image { width = 200, bits = 8, paint = function(x, y)
    return x // 2 / 255, y // 2 / 255, 1
  end }
  local sprite = showing(fx.texture(sheet, { grid = { 100, 100 } }))
  for _, frame in ipairs { 1, 2049, 7777, 10000 } do
    sprite.frame = frame
    near(at(fx.screenshot(), -15, 15), { (frame - 1) % 100, (frame - 1) // 100, 255 }, 0.5)
  end
end)

test("mipmaps average in linear light", function()
  local checks = fx.image { width = 128, bits = 8, paint = function(x, y) return (x + y) % 2 end }
  showing(checks, { size = 9, rotation = 0.3 })
  near(centre()[1], t.level(0.5), 2)
end)

test("animation follows the clock", function()
  local colors = { t.RED, t.GREEN, t.BLUE, t.YELLOW }
  local sprite = showing(fx.texture(t.quarters(16), { grid = { 2, 2 } }), { frame_rate = 10 })
  local function plays(...)
    for _, frame in ipairs { ... } do
      equal(sprite.frame, frame)
      near(centre(), colors[frame], 0)
      fx.step(0.1)
    end
  end
  plays(1, 2, 3, 4, 1, 2)
  sprite.loop = false
  plays(3, 4, 4, 4)
  sprite:set { loop = true, frame_range = { 2, 3 } }
  plays(2, 3, 2)
  fx.step(86400)
  plays(3, 2, 3)
  sprite.frame_range = nil
  sprite:set { frame = 2, frame_rate = -10 }
  plays(2, 1, 4, 3)
  equal(fx.sprite { material = sprite.material, frame_rate = -1, loop = false }.frame, 4)
  sprite.frame_range = { 3, 4 }
  t.fails(function() sprite.material = fx.material() end, "frame_range")
end)

test("a colour key leaves a hole with no fringe", function()
  local keyed = fx.image { width = 8, color = "#f0f" }:fill("#0f0", 2, 2, 4, 4)
  showing(fx.texture(keyed, { key = "#f0f" }), { rotation = 0.4 })
  local image = fx.screenshot()
  near(at(image, 0, 0), t.GREEN, 0)
  for x = -20, 20 do equal(at(image, x, 1)[1], 0, "red") end
end)

test("the nearest filter keeps edges hard", function()
  local sprite = showing(fx.texture(t.quarters(2), { filter = "nearest" }))
  near(at(fx.screenshot(), -1, 8), t.RED, 0)
  sprite.material.texture.filter = "linear"
  assert(at(fx.screenshot(), -1, 8)[2] > 100)
end)

test("tiles repeat or mirror", function()
  local sprite = showing(fx.texture(t.quarters(16), { filter = "nearest" }))
  sprite.material.tile = { 2, 1 }
  near(at(fx.screenshot(), 4, 8), t.RED, 0)
  sprite.material.texture.wrap = "mirror"
  near(at(fx.screenshot(), 4, 8), t.GREEN, 0)
end)

test("editing an image shows in its textures", function()
  local image = fx.image { width = 4, color = "#f00" }
  showing(image)
  near(centre(), t.RED, 0)
  image:fill "#00f"
  near(centre(), t.BLUE, 0)
end)

test("images are edited, saved and loaded at 16 bits", function()
  local image = fx.image { width = 4, height = 2 }:set_pixel(3, 1, 0.12345, 0.5, 1, 0.25)
  local path = os.tmpname()
  image:save(path .. ".png")
  local loaded = fx.image(path .. ".png")
  os.remove(path)
  os.remove(path .. ".png")
  near({ loaded:get_pixel(3, 1) }, { 0.12345, 0.5, 1, 0.25 }, 1 / 65535)
  near({ loaded:crop(2, 1, 2, 1):get_pixel(1, 0) }, { 0.12345 }, 1 / 65535)
  near({ loaded:convert(8):get_pixel(3, 1) }, { 31 / 255 }, 1e-9)
  near({ image:paste(t.quarters(2), -1, 0):get_pixel(0, 1) }, { 1, 1, 0, 1 }, 0)
  t.fails(function() image:get_pixel(4, 0) end, "outside")
end)

test("normals come from heights", function()
  local ramp = fx.image { width = 32, paint = function(x, y) return (x + 2 * y) / 128 end }
  local r, g, b = ramp:normals(2):get_pixel(10, 10)
  near({ r * 2 - 1, g * 2 - 1, b * 2 - 1 }, { -1 / 3, 2 / 3, 2 / 3 }, 2e-3)
end)
