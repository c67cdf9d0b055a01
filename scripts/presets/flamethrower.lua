-- A jet about six units long, whose flames swell and turn to smoke. Aim it with `direction`.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  return add("jet", { material = materials.burning_smoke(scale), rate = 85, life = { 1.1, 1.7 },
    prewarm = 2, direction = { 1, 0.1 }, speed = { 9, 11 }, spread = 0.05, drag = 1.8,
    acceleration = { 0, 1.8 }, size = { 1.5, 2.5 }, rotation = { 0, 6.3 }, spin = { -2, 2 },
    animations = 3, frame = { 1, 64 }, plays = 0.9,
    size_over_life = { { 0, 0.15 }, { 0.3, 0.6 }, { 1, 1, ease = "out_quad" } },
    color_over_life = { { 0, "#00000028" }, { 0.3, "#18141090" }, { 0.55, "#605c58b0" },
      { 1, "#88868400" } },
    emissive_over_life = { { 0, { 1.2, 1.5, 3.5 } }, { 0.06, { 1.6, 1.6, 1.5 } },
      { 0.25, "#fff0e0" },
      { 0.42, "#b06038" }, { 0.6, "#000" } },
    update = fx.rules.turbulence { strength = 2.5 * scale, size = 1.5 * scale },
    light = { count = 2, intensity = 0.14, color = "#ff9848", attenuation = { 1, 0, 0.7 } } })
end
