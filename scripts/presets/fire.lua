-- A camp fire about a unit wide.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  local eddies = fx.rules.turbulence { strength = 2 * scale, size = 0.6 * scale, speed = 1 }
  add("smoke", { material = materials.smoke(scale), rate = 9, life = { 2.6, 3.8 },
    prewarm = 4, shape = { type = "disc", radius = 0.15 }, speed = { 0.7, 1 }, spread = 0.15,
    acceleration = { 0.06, 0.25 }, drag = 0.4, size = { 1.3, 1.9 }, size_over_life =
    { 0.35, 0.75, 1 },
    rotation = { 0, 6.3 }, spin = { -0.5, 0.5 }, frame = { 1, 64 }, frame_rate = 12,
    color_over_life = { { 0, "#50484400" }, { 0.2, "#605c5a70" },
      { 1, "#90909400", ease = "out_quad" } },
    update = fx.rules.turbulence { strength = 0.3 * scale, size = 1.2 * scale } }, { 0, 0.9 })
  add("embers", { material = materials.light "glow", rate = 26, life = { 0.8, 2.4 }, prewarm = 3,
    shape = { type = "disc", radius = 0.3 }, speed = { 0.8, 2 }, spread = 0.4, drag = 1.2,
    acceleration = { 0, 1.4 }, size = { 0.02, 0.045 }, stretch = 0.04, update = eddies,
    color_over_life = { { 3, 2, 1 }, { 2.4, 1.1, 0.3 }, { 1, 0.2, 0, 0 } } }, { 0, 0.3 })
  add("haze", { material = materials.haze(0.012 * scale), rate = 5, life = 1.2, prewarm = 2,
    speed = 1.3, size = 1.1, rotation = { 0, 6.3 }, frame = { 1, 64 }, frame_rate = 50,
    color_over_life = { "#fff0", "#fff", "#fff0" } }, { 0, 0.7 })
  return add("flames", { material = materials.flame(scale), rate = 26, life = { 0.6, 1.1 },
    prewarm = 2,
    shape = { type = "disc", radius = 0.3 }, speed = { 0.2, 0.5 }, outward = -0.3,
    acceleration = { 0, 3 }, size = { 0.85, 1.3 }, pivot = { 0.5, 0.3 }, rotation = { -0.25, 0.25 },
    animations = 3, frame = { 1, 64 }, plays = 0.7, size_over_life = { 0.6, 1, 0.9, 0.55 },
    color = { 1.25, 1.3, 1.3 }, update =
    fx.rules.turbulence { strength = 0.7 * scale, size = scale },
    color_over_life = { { 0, "#ffe8d000" }, { 0.2, "#fff" }, { 0.65, "#ffd8b8c0" },
      { 1, "#ff603000" } },
    light = { count = 1, intensity = 0.2, color = "#ffa858", attenuation = { 1, 0, 1.2 } } })
end
