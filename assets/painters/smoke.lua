-- One puff that churns, in 64 frames that loop, with its normals.
local render = require "painters.volume"

local values = render("smoke.glsl", 8, 8, { shows_normals = false })

return {
  color = fx.image { width = values.width, paint = function(x, y)
    local shade, alpha = values:get_pixel(x, y)
    return shade, alpha
  end },
  normal = render("smoke.glsl", 8, 8, { shows_normals = true }),
}
