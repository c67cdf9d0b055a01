-- A glint with four long rays and four short ones.
local function ray(along, across, reach)
  return math.max(1 - math.abs(along) / reach, 0) ^ 2.5 * math.exp(-(across * 30) ^ 2)
end

return {
  color = fx.image { width = 128, paint = function(column, row)
    local x, y = (column - 63.5) / 64, (row - 63.5) / 64
    local u, v, reach = (x + y) * 0.707, (x - y) * 0.707, math.sqrt(x * x + y * y)
    local core = math.exp(-reach * 11) * 1.4 * math.max(1 - reach, 0)
    return 1, core + ray(x, y, 1) + ray(y, x, 1) + 0.6 * (ray(u, v, 0.45) + ray(v, u, 0.45))
  end },
}
