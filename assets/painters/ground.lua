-- Pale, uneven ground that tiles, for a terrain's layers to colour.
local tools = require "painters.tools"

local maps = tools.paint(256, 1, function(u, v)
  local patches, grit = tools.fractal(u, v, 4, 4), tools.fractal(u, v, 40, 3)
  local cracks = math.abs(tools.fractal(v, u, 9, 3))
  return 0.5 + 0.2 * patches + 0.05 * grit + 0.15 * cracks,
    tools.shade({ 1, 1, 1 }, 0.86 + 0.075 * patches + 0.06 * grit)
end)

return { color = maps.color, normal = maps.height:normals(0.02, true) }
