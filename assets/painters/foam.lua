-- A net of foam that tiles. It is white, and its alpha says how soon it appears.
local tools = require "painters.tools"

return {
  color = fx.image { width = 256, paint = function(x, y)
    local u, v = x / 256, y / 256
    local net = math.min(math.abs(tools.fractal(u, v, 8, 2)), math.abs(tools.fractal(v, u, 15, 2)))
    return 1, 0.75 - 1.9 * net + 0.2 * tools.fractal(u, v, 5, 4)
  end },
}
