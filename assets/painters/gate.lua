-- A ruined moon gate: a ring of wedge stones with glowing signs, in what is left of a wall. It is
-- 4 wide and 2 high, with the origin in the middle of its foot.
local tools = require "painters.tools"
local hash, noise, fractal, abs, floor = tools.hash, tools.noise, tools.fractal, math.abs,
  math.floor

local SIDE, CENTRE, INNER, OUTER, WEDGES, COURSE = 1024, 0.72, 0.86, 1.17, 22, 0.17
local STONES = { { 0.66, 0.62, 0.56 }, { 0.58, 0.56, 0.54 }, { 0.68, 0.60, 0.50 },
  { 0.54, 0.54, 0.54 } }
local MOSS = { 0.27, 0.38, 0.16 }

local function to_stroke(x, y, x0, y0, x1, y1)
  local dx, dy = x1 - x0, y1 - y0
  local along = fx.clamp(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy + 1e-9), 0, 1)
  return tools.length(x - x0 - along * dx, y - y0 - along * dy)
end

-- How much of a sign is at a place on its stone: a stem, and three strokes that leave it.
local function sign(id, x, y)
  local distance = to_stroke(x, y, 0, -0.075, 0, 0.075)
  for i = 1, 3 do
    local from = 0.0375 * (floor(hash(id, i, 7) * 5) - 2)
    local to = fx.clamp(from + (hash(id, i, 8) < 0.5 and 0.045 or -0.045), -0.075, 0.075)
    distance = math.min(distance, to_stroke(x, y, 0, from, hash(id, i, 9) < 0.5 and 0.045
      or -0.045, to))
  end
  return 1 - fx.smoothstep(0.003, 0.011, distance)
end

-- These two give a stone's number, how far the point is inside it, its height, and any sign.
local function ring_stone(x, y)
  local radius, turn = tools.length(x, y - CENTRE), math.atan(x, y - CENTRE) / (2 * math.pi)
    * WEDGES
  local id = floor(turn + 0.5)
  local outer = OUTER + (id == 0 and 0.09 or 0.035 * hash(id, 6))
  if radius > outer + 0.004 then return end
  local pitch, up = 2 * math.pi * radius / WEDGES, radius - (INNER + outer) / 2
  local inside = tools.inside_box((turn - id) * pitch, up, pitch / 2, (outer - INNER) / 2, 0.025)
  local carved, rim = sign(id, (turn - id) * pitch, up - 0.02), abs(radius - INNER - 0.055)
  return id, inside, 0.86 - 0.1 * carved - 0.09 * (1 - fx.smoothstep(0.004, 0.016, rim)), carved
end

local function wall_stone(x, y)
  local row = floor(y / COURSE)
  local width = 0.3 + 0.12 * hash(row, 2)
  local column = floor(x / width + row * 0.43 + 0.5)
  local middle, id = (column - row * 0.43) * width, 100 + row * 31 + column
  local top = (middle < 0 and 1.75 or 1.45) - (middle < 0 and 1.9 or 1.55)
    * math.max(abs(middle) - 0.95, 0)
  if row * COURSE > top - 0.15 or abs(middle) + width / 2 > 1.99 then return end
  return id, tools.inside_box(x - middle, y - (row + 0.5) * COURSE, width / 2, COURSE / 2, 0.025),
    0.5 + 0.16 * hash(id, 0) + 0.4 * (x - middle) * (hash(id, 1) - 0.5), 0
end

local function stone_at(u, v)
  local x, y = 4 * u - 2 + 0.007 * noise(u, v, 30), 4 - 4 * v + 0.007 * noise(v, u, 26)
  if tools.length(x, y - CENTRE) < INNER then return end
  local id, inside, face, carved = ring_stone(x, y)
  if id then return id, inside, face, carved end
  return wall_stone(x, y)
end

local function surface(u, v)
  if v < 0.5 then return end
  local id, inside, face = stone_at(u, v)
  if not id then return end
  local rough, grain = fractal(u, v, 30, 4), fractal(u, v, 170, 2)
  inside = inside - 0.016 * math.max(fractal(u + 0.3, v, 40, 2) - 0.1, 0)
  local bulge = tools.round(inside / 0.035)
  local color = tools.shade(STONES[1 + floor(hash(id, 3) * #STONES)],
    (0.86 + 0.2 * hash(id, 4) + 0.13 * rough + 0.08 * grain) * (0.6 + 0.4 * bulge))
  local damp = fractal(u, v, 7, 3) + 0.4 * grain + 0.4 * rough - 7 * inside + 24
    * math.max(v - 0.955, 0)
  return face - 0.24 * (1 - bulge) + 0.04 * rough + 0.008 * grain,
    tools.blend(color, MOSS, damp * 1.3)
end

local maps = tools.weather(tools.paint(SIDE, 2, surface), 8, 2)
for name, image in pairs(maps) do maps[name] = image:crop(0, SIDE // 2, SIDE, SIDE // 2) end
maps.glow = fx.image { width = SIDE, height = SIDE // 2, paint = function(x, y)
  local carved = select(4, stone_at((x + 0.5) / SIDE, (y + 0.5) / SIDE + 0.5)) or 0
  return 0.25 * carved ^ 2, 0.85 * carved ^ 1.5, carved ^ 1.5
end }
return maps
