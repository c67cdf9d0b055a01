-- What the painters share: noise that tiles, distances, and painting colour and height at once.
local tools = {}

local floor, sqrt, abs, max, min = math.floor, math.sqrt, math.abs, math.max, math.min

-- From 0 to 1.
function tools.hash(x, y, salt)
  local h = (x * 0x27d4eb2d + y * 0x165667b1 + (salt or 0) * 0x9e3779b1) * 0x2545f4914f6cdd1d
  h = (h ~ (h >> 31)) * 0x5851f42d4c957f2d
  return (h >> 40) / (1 << 24)
end

local function corner(x, y, cells, dx, dy)
  local angle = tools.hash(x % cells, y % cells, cells) * 2 * math.pi
  return math.cos(angle) * dx + math.sin(angle) * dy
end

-- Gradient noise that repeats when u or v grows by 1, with `cells` features across.
function tools.noise(u, v, cells)
  local x, y = floor(u * cells), floor(v * cells)
  local dx, dy = u * cells - x, v * cells - y
  local across, down = fx.smoothstep(0, 1, dx), fx.smoothstep(0, 1, dy)
  local function edge(row, offset)
    return fx.mix(corner(x, row, cells, dx, offset), corner(x + 1, row, cells, dx - 1, offset),
      across)
  end
  return 1.5 * fx.mix(edge(y, dy), edge(y + 1, dy - 1), down)
end

function tools.fractal(u, v, cells, octaves)
  local sum = 0
  for octave = 0, octaves - 1 do sum = sum + tools.noise(u, v, cells << octave) * 0.5 ^ octave end
  return sum
end

function tools.length(x, y) return sqrt(x * x + y * y) end

-- How far a point is inside a rounded box at the origin; negative outside.
function tools.inside_box(x, y, half_width, half_height, radius)
  local dx, dy = abs(x) - half_width + radius, abs(y) - half_height + radius
  return radius - tools.length(max(dx, 0), max(dy, 0)) - min(max(dx, dy), 0)
end

-- A quarter circle: rises steeply from 0 and is level at 1.
function tools.round(t) return sqrt(1 - (1 - fx.clamp(t, 0, 1)) ^ 2) end

function tools.smooth_max(a, b, width)
  return max(a, b) + max(width - abs(a - b), 0) ^ 2 / (4 * width)
end

function tools.blend(a, b, t)
  t = fx.clamp(t, 0, 1)
  return { fx.mix(a[1], b[1], t), fx.mix(a[2], b[2], t), fx.mix(a[3], b[3], t) }
end

function tools.shade(color, factor)
  return { color[1] * factor, color[2] * factor, color[3] * factor }
end

-- `surface(u, v)` gives a height and a colour, or nothing outside the outline; u and v run from
-- 0 to 1 from the top left. Each pixel is the mean of `samples` squared points.
function tools.paint(side, samples, surface)
  local color, height = fx.image { width = side }, fx.image { width = side }
  color:paint(function(x, y)
    local level, r, g, b, hits = 0, 0, 0, 0, 0
    for i = 0, samples * samples - 1 do
      local h, c = surface((x + (i % samples + 0.5) / samples) / side,
        (y + (i // samples + 0.5) / samples) / side)
      if h then level, r, g, b, hits = level + h, r + c[1], g + c[2], b + c[3], hits + 1 end
    end
    height:set_pixel(x, y, level / samples ^ 2)
    if hits > 0 then return r / hits, g / hits, b / hits, hits / samples ^ 2 end
  end)
  return { color = color, height = height }
end

-- Darkens what lies lower than its surroundings, as dirt and shade would.
function tools.weather(maps, reach, strength)
  local side = maps.height.width
  maps.color:paint(function(x, y)
    local level, above = maps.height:get_pixel(x, y), 0
    for i = 1, 12 do
      local distance = reach * i / 12
      local other = maps.height:get_pixel(floor(x + distance * math.cos(i * 2.4) + 0.5) % side,
        floor(y + distance * math.sin(i * 2.4) + 0.5) % side)
      above = above + fx.clamp((other - level) * strength, -0.15, 1) / 12
    end
    local r, g, b, a = maps.color:get_pixel(x, y)
    return r * (1 - above), g * (1 - above), b * (1 - above), a
  end)
  return maps
end

return tools
