-- A bronze fire bowl on a stem, turned as on a lathe.
local tools = require "painters.tools"

local BRONZE, PATINA = { 0.62, 0.42, 0.22 }, { 0.25, 0.38, 0.33 }
local WIDEST = 0.64

local function bead(y, at, thickness, radius)
  local across = math.abs(y - at) / thickness
  return across < 1 and radius + thickness * (math.sqrt(1 - across ^ 2) - 1) or 0
end

-- The radius at height y, and how deep the flutes are there.
local function profile(y)
  local bowl = y < 0.9 and y > 0.4 and 0.58 * math.sqrt(1 - ((0.9 - y) / 0.5) ^ 2) or 0
  local stem = y < 0.45 and y > -0.92 and 0.07 + 0.36 * fx.smoothstep(-0.35, -1.05, y) ^ 2.5
    + 0.05 * math.exp(-((y - 0.05) * 5) ^ 2) or 0
  local trim = math.max(bead(y, 0.91, 0.05, WIDEST), bead(y, 0.79, 0.02, 0.59),
    bead(y, 0.38, 0.04, 0.17), bead(y, -0.24, 0.055, 0.16), bead(y, -0.33, 0.025, 0.12),
    bead(y, -0.93, 0.045, 0.44))
  local radius = math.max(bowl, stem, trim)
  return radius, radius > trim and y < 0.78 and 0.07 or 0
end

local function surface(u, v)
  local x, radius, flutes = 2 * u - 1, profile(1 - 2 * v)
  if math.abs(x) >= radius then return end
  local ribs = 1 - flutes * (1 - math.abs(math.cos(math.asin(x / radius) * 9)))
  local wear = tools.fractal(u, v, 10, 4)
  return math.sqrt(radius ^ 2 - x ^ 2) * ribs / WIDEST,
    tools.blend(tools.shade(BRONZE, 1 + 0.12 * wear), PATINA, wear * 0.9 + (1 - ribs) * 6 - 0.15)
end

local maps = tools.weather(tools.paint(384, 2, surface), 5, 5)
maps.normal = maps.height:normals(WIDEST / 2)
return maps
