-- A stone owl on a plinth, carved from rounded lumps. It is symmetric, so x is never negative.
local tools = require "painters.tools"
local length, abs, sqrt = tools.length, math.abs, math.sqrt

local STONE, DARK, PALE = { 0.74, 0.68, 0.58 }, { 0.58, 0.51, 0.43 }, { 0.84, 0.79, 0.69 }
local AMBER, BRONZE, PUPIL = { 1, 0.66, 0.12 }, { 0.72, 0.50, 0.22 }, { 0.05, 0.04, 0.04 }

-- The front of an ellipsoid, from 0 at its rim to 1; nothing outside. Also the point in its axes.
local function lump(x, y, centre_x, centre_y, half_width, half_height, turn)
  local dx, dy, c, s = x - centre_x, y - centre_y, math.cos(turn or 0), math.sin(turn or 0)
  local u, v = (dx * c + dy * s) / half_width, (dy * c - dx * s) / half_height
  if u * u + v * v < 1 then return sqrt(1 - u * u - v * v), u, v end
end

-- Rows of feathers, each lying over the row below: from 0 at a feather's root to 1 at its tip.
local function feathers(u, v)
  for row = math.floor(-v) - 1, math.floor(-v) do
    local across, down = (u + row % 2 / 2) % 1 - 0.5, -v - row
    local edge = 1 - length(across / 0.56, math.max(down - 0.7, 0) / 0.9)
    if edge > 0 then
      local shaft = 0.12 * math.exp(-(across * 14) ^ 2)
      return down / 1.6 * (0.65 + 0.35 * tools.round(edge * 3)) - shaft * down / 1.6
    end
  end
  return 0
end

local function plinth(x, y)
  if y > -0.72 or y < -0.97 then return end
  local radius = 0.5 + 0.05 * tools.round(1 - abs(y + 0.755) / 0.035)
    + 0.1 * tools.round(1 - abs(y + 0.925) / 0.045)
  if x < radius then return 1.25 * sqrt(radius ^ 2 - x ^ 2), DARK end
end

local function body(x, y)
  local bulge, u, v = lump(x, y, 0, -0.2, 0.5, 0.62)
  if bulge then return bulge * (0.78 + 0.06 * feathers(math.asin(u) * 4, v * 7)), PALE end
end

local function wing(x, y)
  local bulge, u, v = lump(x, y, 0.42, -0.22, 0.2, 0.52, -0.06)
  if not bulge then return end
  local base = 0.3 * fx.smoothstep(0.62, 0.3, x)
  return base + bulge * (0.36 + 0.07 * feathers(u * 2, v * 3 + 0.4 * v * v)), DARK
end

local function foot(x, y)
  local toe = fx.clamp(math.floor((x - 0.17) / 0.066 + 0.5), -1, 1)
  local bulge = lump(x, y, 0.17 + toe * 0.066, -0.72, 0.036, 0.075, toe * 0.2)
  if bulge then return 0.62 + 0.14 * bulge, BRONZE end
end

local function head(x, y)
  local bulge, u, v = lump(x, y, 0, 0.45, 0.53, 0.4)
  if not bulge then return end
  local level = bulge * 0.62 + 0.24 * fx.smoothstep(0.56, 0.15, length(x, math.max(y - 0.3, 0)))
  local reach, angle = length(x - 0.2, y - 0.45) / 0.225, math.atan(y - 0.45, x - 0.2)
  local rim = 0.05 * math.exp(-((reach - 1) * 9) ^ 2)
  if reach > 1 then return level + rim + 0.03 * bulge * feathers(u * 7, v * 7), STONE end
  local dish = -0.09 * (1 - reach ^ 2) + 0.012 * abs(math.sin(angle * 14)) * math.sin(reach * 3.14)
  return level + rim + dish, PALE
end

local function eye(x, y)
  local bulge, u, v = lump(x, y, 0.19, 0.45, 0.105, 0.105)
  if not bulge then return end
  local reach = length(u, v)
  local iris = tools.shade(AMBER, 1 - 0.35 * reach ^ 3)
  return 0.72 + 0.1 * bulge, (reach < 0.48 or reach > 0.9) and PUPIL or iris
end

local function tuft(x, y)
  local along = (x - 0.02) / 0.52
  if along <= 0 or along >= 1 then return end
  local middle, half = 0.5 + 0.24 * along + 0.2 * along ^ 3, 0.075 * math.sin(along ^ 0.9 * math.pi)
  local across = (y - middle) / half
  if abs(across) >= 1 then return end
  local ridges = 0.012 * math.cos(across * 9)
  return 0.86 - 0.62 * along ^ 2.2 + (half * 1.3 + ridges) * sqrt(1 - across ^ 2), DARK
end

local function beak(x, y)
  local down = (0.47 - y) / 0.26
  if down <= 0 or down >= 1 then return end
  local half = 0.06 * math.sin(down ^ 0.7 * math.pi)
  if x < half then return 0.85 + 2.3 * sqrt(half ^ 2 - x ^ 2), BRONZE end
end

local PARTS = { plinth, body, wing, foot, head, eye, tuft, beak }

local function surface(u, v)
  local height, color
  for _, part in ipairs(PARTS) do
    local level, tint = part(abs(2 * u - 1), 1 - 2 * v)
    if level and level > (height or -1) then height, color = level, tint end
  end
  if not height then return end
  local wear = tools.fractal(u, v, 12, 4)
  return height + 0.004 * wear, tools.shade(color, 1 + 0.08 * wear)
end

local maps = tools.weather(tools.paint(512, 2, surface), 7, 9)
maps.normal = maps.height:normals(0.3)
return maps
