-- Four ragged clouds, as 2 x 2 frames, for flames and smoke.
local tools = require "painters.tools"

local SIDE = 128

return {
  color = fx.image { width = 2 * SIDE, paint = function(column, row)
    local u, v = column / (2 * SIDE), row / (2 * SIDE)
    local reach = 2 * tools.length((column % SIDE + 0.5) / SIDE - 0.5,
      (row % SIDE + 0.5) / SIDE - 0.5)
    local billows = tools.fractal(u + 0.03 * tools.noise(v, u, 8),
      v + 0.03 * tools.noise(u, v, 9), 8, 4)
    return 1, fx.smoothstep(0, 1, 0.95 - reach + 0.45 * billows) * fx.smoothstep(1, 0.7, reach)
  end },
}
