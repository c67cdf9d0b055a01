-- A column of smoke about five units high, lit by the scene's lights.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  return add("plume", { material = materials.smoke(scale):set { shading = "blended",
    roundness = 1 },
    rate = 26, life = { 3.5, 5 }, prewarm = 5, shape = { type = "circle", radius = 0.1 },
    outward = 0.14, speed = { 1.1, 1.5 }, acceleration = { 0.08, 0.3 }, drag = 0.45,
    size = { 1.3, 2.1 }, size_over_life = { { 0, 0.2 }, { 1, 1, ease = "out_quad" } },
    rotation = { 0, 6.3 }, spin = { -0.4, 0.4 }, frame = { 1, 64 }, frame_rate = 10,
    color_over_life = { { 0, "#a0a0a000" }, { 0.06, "#a8a8a8e0" }, { 0.5, "#c8c8cc90" },
      { 1, "#d8d8dc00", ease = "out_quad" } },
    update = fx.rules.turbulence { strength = 0.35 * scale, size = 1.3 * scale } })
end
