-- Rounded paving stones set in earth. It tiles.
local tools = require "painters.tools"
local hash, noise, fractal = tools.hash, tools.noise, tools.fractal

local ACROSS = 7
local STONES = { { 0.52, 0.53, 0.56 }, { 0.58, 0.54, 0.50 }, { 0.44, 0.46, 0.50 },
  { 0.60, 0.52, 0.45 }, { 0.63, 0.61, 0.58 } }
local EARTH, GRASS = { 0.33, 0.28, 0.22 }, { 0.29, 0.38, 0.17 }

-- The nearest stone, and how far the point is from its edge, with the corners rounded off.
local function stone_at(x, y)
  local sites, nearest = {}, nil
  for i = 0, 24 do
    local column, row = math.floor(x) + i % 5 - 2, math.floor(y) + i // 5 - 2
    local id = column % ACROSS * ACROSS + row % ACROSS
    local site = { id = id, x = column + 0.15 + 0.7 * hash(id, 1) - x,
      y = row + 0.15 + 0.7 * hash(id, 2) - y }
    site.square = site.x ^ 2 + site.y ^ 2
    if not nearest or site.square < nearest.square then nearest = site end
    sites[i + 1] = site
  end
  local crowding = 0
  for _, site in ipairs(sites) do
    local apart = tools.length(site.x - nearest.x, site.y - nearest.y)
    if apart > 0 then
      crowding = crowding + math.exp(-6 * (site.square - nearest.square) / apart)
    end
  end
  return nearest, -math.log(crowding) / 12
end

local function surface(u, v)
  local site, inside = stone_at(u * ACROSS + 0.05 * noise(u, v, 10),
    v * ACROSS + 0.05 * noise(v, u, 9))
  local rough, grain = fractal(u, v, 16, 3), fractal(u, v, 100, 2)
  local top = 0.74 + 0.18 * hash(site.id, 3) + 0.3 * site.x * (hash(site.id, 4) - 0.5)
  local stone = top * tools.round((inside - 0.015) / 0.34) + 0.022 * rough + 0.004 * grain
  local earth = 0.2 + 0.06 * rough + 0.025 * grain
  local color = tools.shade(STONES[1 + math.floor(hash(site.id, 5) * #STONES)],
    0.85 + 0.25 * hash(site.id, 6) + 0.09 * rough + 0.08 * grain)
  local ground = tools.blend(EARTH, GRASS, 2 * fractal(u, v, 4, 2) + grain + 0.3)
  return tools.smooth_max(stone, earth, 0.06),
    tools.blend(color, tools.shade(ground, 1 + 0.3 * grain), (earth - stone) * 7 + 0.9)
end

local maps = tools.weather(tools.paint(512, 1, surface), 10, 1.3)
maps.normal = maps.height:normals(0.05, true)
return maps
