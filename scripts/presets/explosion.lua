-- A blast about five units across. It goes off once: `restart` sets it off again.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  local once = { count = 1 }
  add("flash", { material = materials.light "glow", bursts = once, life = 0.22, speed = 0, size = 8,
    size_over_life = { 0.5, 1 }, color_over_life = { { 2, 1.7, 1.2 }, "#ff802060", "#80200000" },
    light = { intensity = 5, attenuation = { 1, 0, 0.2 } } })
  add("shock", { material = fx.material { texture = "spritefx:ring.png", distortion = 0.2 * scale },
    bursts = once, life = 0.55, speed = 0, size = 13, color_over_life = { "#fff", "#fff0" },
    size_over_life = { { 0, 0.05 }, { 1, 1, ease = "out_quad" } } })
  add("sparks", { material = materials.light "glow", bursts = { count = 130 }, life = { 0.4, 1.6 },
    spread = 2.2, speed = { 4, 16 }, drag = 2, acceleration = { 0, -6 }, size = { 0.03, 0.08 },
    stretch = 0.05, color_over_life = { { 3, 2.4, 1.4 }, { 2.4, 1.2, 0.3 }, { 1, 0.2, 0, 0 } } })
  return add("fireball", {
    material = materials.burning_smoke(scale):set { shading = "blended", roundness = 1 },
    bursts = { count = 22, cycles = 4, interval = 0.025 }, life = { 1.5, 3.4 },
    shape = { type = "sphere", radius = 0.3 }, outward = 0.9, speed = { 1.5, 7.5 }, drag = 4.5,
    acceleration = { 0, 3 }, size = { 1.7, 2.8 }, rotation = { 0, 6.3 }, spin = { -0.7, 0.7 },
    animations = 3, frame = { 1, 64 }, plays = 1,
    size_over_life = { { 0, 0.2 }, { 0.1, 0.7, ease = "out_quad" }, { 1, 1.1 } },
    color_over_life = { { 0, "#00000090" }, { 0.2, "#585450e0" }, { 0.5, "#84807cc0" },
      { 1, "#a09e9c00" } },
    emissive_over_life = { { 0, { 2.2, 2.2, 2.2 } }, { 0.08, { 1.2, 1.1, 1 } }, { 0.2, "#b87048" },
      { 0.42, "#000" } },
    light = { count = 1, intensity = 0.1, color = "#ff9040", attenuation = { 1, 0, 0.4 } } })
end
