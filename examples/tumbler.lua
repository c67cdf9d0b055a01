-- A tumbler of water, from three pieces of glass whose maps are painted here: the far half of the
-- tumbler, the water, and the near half.
fx.camera { position = { 0, 3, 7 }, target = { 0, 1.45, 0 }, fov = 0.54 }
fx.world { ambient = "#a8acb8" }
fx.light { position = { -4, 4, 5 }, color = "#fff2dc", intensity = 0.7 }
fx.light { position = { 5, 2, 3 }, color = "#dce8ff", intensity = 0.2 }

local function cloth(dark, light, repeats)
  local weave = fx.image { width = 64, paint = function(x, y)
    local shade = (x // 32 + y // 32) / 2
    return fx.mix(light[1], dark[1], shade), fx.mix(light[2], dark[2], shade),
      fx.mix(light[3], dark[3], shade)
  end }
  return fx.material { texture = weave, tile = repeats, lit = true }
end
fx.sprite { position = { 0, 4, -1.6 }, size = { 16, 8 }, facing = { 0, 0, 1 },
  material = cloth({ 0.1, 0.36, 0.5 }, { 0.86, 0.92, 0.92 }, { 20, 10 }) }
fx.sprite { position = { 0, 0, 2 }, size = { 16, 8 }, facing = { 0, 1, 0 },
  material = cloth({ 0.75, 0.18, 0.14 }, { 0.98, 0.95, 0.88 }, { 20, 10 }) }

local SIDE, WALL, BASE, WATER_LINE = 256, 0.06, 0.1, 0.62

local function outer(up) return 0.8 + 0.19 * up end
local function inner(up) return up > BASE and outer(up) - WALL or 0 end
local function water(up) return up < WATER_LINE and inner(up) or 0 end

-- The heights of half a turned shape, whose radius at each level is given, and its outline.
local function turned(radius)
  local function reach(x, y) return (2 * x + 1) / SIDE - 1, radius(1 - (y + 0.5) / SIDE) end
  return fx.image { width = SIDE, paint = function(x, y)
    local across, r = reach(x, y)
    return math.sqrt(math.max(r * r - across * across, 0))
  end }, fx.image { width = SIDE, paint = function(x, y)
    local across, r = reach(x, y)
    return 1, fx.clamp((r - math.abs(across)) * SIDE / 2 + 0.5, 0, 1)
  end }
end

-- Sprites are sorted by position, so each piece stands a hair in front of the last.
local function piece(material, z, facing)
  material:set { depth = 0.5, depth_pivot = 1, specular = "#fff", shininess = 200 }
  fx.sprite { material = material, size = { 2, 2.7 }, position = { 0, 1.36, z },
    facing = { 0, 0, facing } }
end

local outside, outline = turned(outer)
local half = fx.material { texture = outline, height_map = outside, back_map = (turned(inner)),
  ior = 1.5, tint = "#9fd8cc" }
local surface, water_outline = turned(water)
piece(half, -0.002, -1)
piece(fx.material { texture = water_outline, height_map = surface, back = "mirror", ior = 1.33,
  tint = "#d8eef8" }, 0, 1)
piece(half, 0.002, 1)

-- The straw is a flat sprite inside the glass, so it seems to break at the water line.
local stripes = fx.image { width = 32, height = 512, paint = function(x, y)
  local round = 0.55 + 0.45 * math.sin((x + 0.5) / 32 * math.pi)
  return round, round * 0.72, (x + y) // 24 % 2 * round * 0.7
end }
fx.sprite { material = fx.material { texture = stripes }, size = { 0.13, 3 },
  position = { 0.13, 1.72, 0 }, rotation = -0.43, facing = { 0, 0, 1 } }
