-- What both engines are given to do, in pixels from the middle of the picture, with y up.
local work = {}

local function fraction(x) return x - math.floor(x) end

-- Single precision and double agree on this.
function work.start(i)
  local u, v, w = fraction(i % 4096 * 1597 / 4096 + math.floor(i / 4096) / 64), i % 4096
    * 633 / 4096, i % 97 / 97
  return (u - 0.5) * 1100, (fraction(v + math.floor(i / 4096) * 7 / 64) - 0.5) * 560, 20 + 20 * w,
    i % 628 / 100
end

-- A pixel of a soft round texture, which is white unless `painted`.
function work.texel(side, painted, column, row)
  local x, y = (2 * column + 1) / side - 1, (2 * row + 1) / side - 1
  local alpha = math.max(1 - x * x - y * y, 0) ^ 2
  if painted then return 0.8 + 0.2 * x, 0.8 + 0.2 * y, 0.8, alpha end
  return 1, 1, 1, alpha
end

work.sparks = { count = 100000, size = 4, texture = 8, color = { 1, 0.6, 0.2, 0.5 }, blend = "add" }
work.smoke = { count = 1000, size = 128, texture = 128, color = { 0.7, 0.7, 0.8, 0.2 },
  blend = "alpha" }
work.painted_smoke = setmetatable({ painted = true }, { __index = work.smoke })

return work
