local t = require "support"
local test, near, at = t.test, t.near, t.at

local SEARCHES = { "binary", "parallax", "cone" }

-- Red and green say where on the texture a ray landed.
local function chart()
  return fx.image { width = 256, paint = function(x, y) return x / 255, y / 255, 0 end }
end

local function heights(side, level)
  return fx.image { width = side, paint = function(x, y)
    return level((x + 0.5) / side, (y + 0.5) / side)
  end }
end

local function hills(u, v) return 0.5 + 0.4 * math.sin(u * 12.566) * math.cos(v * 6.283) end

local function slanted_view(angle)
  fx.camera { ortho = 64, position = { 100 * math.sin(angle), 0, 100 * math.cos(angle) } }
end

local function slab(material, keys)
  return fx.sprite { size = 64, facing = { 0, 0, 1 }, material = fx.material(material) }:set(keys)
end

test("each search lands where a fine march does, tiled too", function()
  local angle, depth = 0.7, 0.15
  slanted_view(angle)
  local sprite = slab { texture = chart(), height_map = heights(256, hills), depth = depth,
    lit = false }
  for tile = 1, 2 do
    for _, search in ipairs(SEARCHES) do
      sprite.material:set { search = search, tile = tile }
      local picture, wrong, tried = fx.screenshot(), 0, 0
      for x = -12, 20, 2 do
        for y = -27, 27, 4 do
          local u, v, z = 0.5 + (x + 0.5) / math.cos(angle) / 64, 0.5 - (y - 0.5) / 64, 0
          while z < 1 - hills(u * tile, v * tile) do
            z, u = z + 5e-4, u - 5e-4 * depth * math.tan(angle)
          end
          local miss = math.abs(at(picture, x, y)[1] - (u * tile % 1 * 256 - 0.5))
          local on_seam = math.abs(u * tile % 1 - 0.5) > 0.48 -- where the filter mixes both ends
          tried, wrong = tried + 1, wrong + (miss > 2 * tile and not on_seam and 1 or 0)
        end
      end
      assert(wrong <= tried * 0.02, ("%s, tile %d: %d wrong"):format(search, tile, wrong))
    end
  end
end)

test("cones do not step over a ridge one texel wide", function()
  local function is_ridge(u) return math.floor(u * 512) == 300 end
  local paint = fx.image { width = 512, paint = function(x)
    return math.abs(x - 300) <= 1 and "#f00" or "#00f"
  end }
  slanted_view(1)
  slab { texture = fx.texture(paint, { filter = "nearest" }), depth = 0.3, lit = false,
    search = "cone", height_map = heights(512, function(u) return is_ridge(u) and 1 or 0 end) }
  local picture = fx.screenshot { width = 512, height = 512 }
  local top = 256 + (300.5 - 256) * math.cos(1)
  for column = math.ceil(top) + 2, math.floor(top + 0.3 * 512 * math.sin(1)) - 2 do
    near(t.pixel(picture, column, 256), t.RED, 90, "column " .. column)
  end
end)

test("a thick sprite off axis reaches beyond its quad", function()
  fx.camera { position = { 0, 0, 10 }, fov = 2 * math.atan(0.5) }
  fx.sprite { size = 2, x = 3.5, material = fx.material { depth = 2, lit = false,
    height_map = fx.image { width = 4, color = "#fff" } } }
  local box = t.bounds(fx.screenshot())
  near(box[1], 32 + 64 * 2.5 / 14, 1, "the far edge")
  near(box[3], 32 + 64 * 4.5 / 10, 1, "the near edge")
end)

test("a flat sprite cuts a ramp where their depths meet", function()
  t.flat_view()
  slab({ height_map = heights(256, function(u) return u end), depth = 0.5, lit = false },
    { color = "#f00" })
  fx.sprite { size = 64, z = -8, color = "#0f0" }
  local picture = fx.screenshot()
  near(at(picture, 14, 0), t.GREEN, 0)
  near(at(picture, 17, 0), t.RED, 0)
end)

local function cliff(u) return u < 0.25 and 1 or 0 end

test("each light that asks casts a shadow of the right length", function()
  t.flat_view { ambient = "#000" }
  local sprite = slab { height_map = heights(256, cliff), depth = 0.25 }
  fx.light { direction = { 1, 0, -1 }, color = "#f00", shadows = true }
  fx.light { position = { -32, 0, 8 }, color = "#0f0", shadows = true }
  fx.light { direction = { 1, 0, -1 }, color = "#00f" }
  for _, search in ipairs(SEARCHES) do
    sprite.material.search = search
    local picture = fx.screenshot()
    for x = -13, 30 do
      local pixel, lit = at(picture, x, 0), t.level(math.sqrt(0.5))
      if math.abs(x) > 2 then near(pixel[1], x > 0 and lit or 0, 2, search .. " at " .. x) end
      if math.abs(x - 16) > 4 then t.equal(pixel[2] > 99, x > 16, search .. " at " .. x) end
      near(pixel[3], lit, 2)
    end
  end
end)

test("a hard shadow has no leaks and a lit slope no acne", function()
  t.flat_view { ambient = "#000" }
  local function dome(u, v)
    return 0.2 + 0.8 * math.sqrt(math.max(1 - ((u - 0.3) ^ 2 + (v - 0.5) ^ 2) / 0.04, 0))
  end
  slab { height_map = heights(256, dome), depth = 0.25 }
  fx.light { direction = { 2, 0, -1 }, shadows = true }
  local picture = fx.screenshot { width = 400, height = 400 }
  for row = 180, 220 do
    for column = 210, 280 do near(t.pixel(picture, column, row), t.BLACK, 0) end
    for column = 50, 120 do assert(t.pixel(picture, column, row)[1] > 150) end
  end
end)

test("a soft shadow's edge widens with the light's size", function()
  t.flat_view { ambient = "#000" }
  local sprite = slab { height_map = heights(256, cliff), depth = 0.25, steps = 128 }
  fx.light { direction = { 1, 0, -1 }, shadows = true }
  for _, softness in ipairs { 0.1, 0.25 } do
    sprite.material.shadow_softness = softness
    local picture, partial = fx.screenshot(), 0
    for x = -14, 31 do
      local share = t.linear(at(picture, x, 0)[1] / 255) / math.sqrt(0.5)
      if share > 0.01 and share < 0.99 then partial = partial + 1 end
    end
    local penumbra = 16 * (math.tan(math.pi / 4 + softness) - math.tan(math.pi / 4 - softness))
    near(partial, penumbra, 0.35 * penumbra)
  end
end)

test("rotation, flips, frames and particles turn the relief with the image", function()
  t.flat_view { ambient = "#000" }
  fx.light { direction = { 1, -0.4, -0.8 }, shadows = true }
  local function bump(u, v) return math.exp(-((u - 0.3) ^ 2 + (v - 0.4) ^ 2) * 40) end
  local function picture_of(level, make)
    local object = make(fx.material { height_map = level, depth = 0.3 })
    local picture = fx.screenshot()
    object:remove()
    return picture
  end
  local function sprite(keys)
    return function(material) return fx.sprite { material = material, size = 60 }:set(keys) end
  end
  local function same(got, level)
    near(t.difference(got, picture_of(heights(128, level), sprite()), 6), 0, 0.01)
  end
  local plain = heights(128, bump)
  local function turned(u, v) return bump(1 - v, u) end
  same(picture_of(plain, sprite { rotation = math.pi / 2 }), turned)
  same(picture_of(plain, sprite { flip_x = true }), function(u, v) return bump(1 - u, v) end)
  same(picture_of(plain, sprite { primitive = "geometry" }), bump)
  same(picture_of({ heights(128, hills), plain }, sprite { frame = 2 }), bump)
  same(picture_of(plain, function(material)
    return fx.emitter { material = material, size = 60, rotation = math.pi / 2 }:emit(1)
  end), turned)
end)
