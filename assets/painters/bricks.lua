-- A wall of worn, uneven stone blocks. It tiles.
local tools = require "painters.tools"
local hash, noise, fractal = tools.hash, tools.noise, tools.fractal

local ROWS = 8
local STONES = { { 0.66, 0.58, 0.49 }, { 0.58, 0.53, 0.49 }, { 0.68, 0.53, 0.41 },
  { 0.52, 0.50, 0.49 }, { 0.62, 0.47, 0.38 }, { 0.70, 0.64, 0.55 } }
local MORTAR, MOSS = { 0.42, 0.39, 0.35 }, { 0.30, 0.38, 0.19 }

-- The block that a point is in: its number, and the point and the block's half width.
local function block_at(u, v)
  local row = math.floor(v * ROWS) % ROWS
  local count = 4 + row * 5 % 3 // 2
  local function joint(i) return (i + 0.5 * hash(i % count, row, 1)) / count end
  u = u + row * 0.37
  local column = math.floor(u * count)
  if u < joint(column) then column = column - 1 end
  local left, right = joint(column), joint(column + 1)
  return row * 9 + column % count, u - (left + right) / 2, (v * ROWS % 1 - 0.5) / ROWS,
    (right - left) / 2
end

local function surface(u, v)
  local id, x, y, half_width = block_at(u + 0.004 * noise(u, v, 9), v + 0.004 * noise(v, u, 7))
  local rough, grain = fractal(u, v, 14, 4), fractal(u, v, 90, 2)
  local chipped = math.max(fractal(u + 0.3, v, 22, 2) - 0.15, 0)
  local inside = tools.inside_box(x, y, half_width, 0.5 / ROWS, 0.016) - 0.004 - 0.008 * chipped
  local face = 0.78 + 0.12 * hash(id, 0) + x * (hash(id, 1) - 0.5) + y * 1.5 * (hash(id, 2) - 0.5)
    + 0.05 * rough - 0.07 * math.abs(noise(u + hash(id, 5), v, 11)) + 0.008 * grain
  local stone = face * tools.round(inside / 0.022)
  local mortar = 0.2 + 0.05 * rough + 0.02 * grain
  local color = tools.shade(STONES[1 + math.floor(hash(id, 3) * #STONES)],
    0.88 + 0.18 * hash(id, 4) + 0.11 * rough + 0.07 * grain)
  color = tools.blend(color, tools.shade(MORTAR, 1 + 0.2 * grain), (mortar - stone) * 8 + 0.8)
  local damp = fractal(u, v + 0.4, 3, 3) + 0.3 * grain + 0.3 * rough - 22 * math.max(inside, 0)
  return tools.smooth_max(stone, mortar, 0.08), tools.blend(color, MOSS, (damp - 0.1) * 1.5)
end

local maps = tools.weather(tools.paint(512, 2, surface), 8, 1.6)
maps.normal = maps.height:normals(0.03, true)
return maps
