-- A red board with a pyramid, a dome, a ring and a star on it.
local tools = require "painters.tools"
local length, abs = tools.length, math.abs

local BOARD, FLOOR = { 0.66, 0.16, 0.13 }, 0.16

local function pyramid(x, y) return 1 - math.max(abs(x), abs(y)) / 0.86 end

local function dome(x, y) return 0.9 * math.sqrt(math.max(1 - (x * x + y * y) / 0.85, 0)) end

local function ring(x, y) return 0.42 * tools.round(1 - abs(length(x, y) - 0.66) / 0.3) end

local function star(x, y)
  local fifth = 2 * math.pi / 5
  local angle, reach = abs((math.atan(x, y) + fifth / 2) % fifth - fifth / 2), length(x, y)
  return 0.7 * (1 - reach * (0.92 * math.cos(angle) + 2.5 * math.sin(angle)))
end

local SHAPES = {
  { pyramid, { 0.93, 0.87, 0.74 } }, { dome, { 0.16, 0.52, 0.62 } },
  { ring, { 0.86, 0.88, 0.9 } }, { star, { 0.98, 0.74, 0.2 } },
}

local function surface(u, v)
  local inside = tools.inside_box(u - 0.5, v - 0.5, 0.495, 0.495, 0.05)
  if inside < 0 then return end
  local column, row = u < 0.5 and 0 or 1, v < 0.5 and 0 or 1
  local shape = SHAPES[1 + column + 2 * row]
  local level = shape[1]((u - 0.28 - 0.44 * column) / 0.19, (0.28 + 0.44 * row - v) / 0.19)
  if level > 0 then return FLOOR + level * (1 - FLOOR), shape[2] end
  local grain = tools.fractal(u * 0.125, v, 64, 3)
  return FLOOR * tools.round(inside / 0.025), tools.shade(BOARD, 1 + 0.1 * grain)
end

return tools.weather(tools.paint(512, 3, surface), 8, 2.5)
