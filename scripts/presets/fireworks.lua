-- Rockets that climb about seven units and burst into stars, which crackle as they go out.
local materials = require "spritefx.materials"

local COLORS = { { 1, 0.3, 0.25 }, { 1, 0.75, 0.3 }, { 0.35, 1, 0.5 }, { 0.35, 0.6, 1 },
  { 0.9, 0.4, 1 } }

---@type Recipe
return function(add)
  local glow = materials.light "glow"
  local crackle = add("crackle", { material = materials.light "star", life = { 0.1, 0.45 },
    spread = 3.2, speed = { 0, 0.7 }, size = { 0.1, 0.35 }, size_over_life = { 0, 1, 0 },
    color = { 1.8, 1.6, 1.2 } })
  local flash = add("flash", { material = glow, life = 0.4, speed = 0, size = 5,
    inherit_color = true,
    color_over_life = { "#fff", "#ffffff20", "#fff0" },
    light = { intensity = 12, attenuation = { 1, 0, 0.15 } } })
  local stars = add("stars", { material = glow, life = { 1.4, 2.2 }, spread = 3.2,
    speed = { 5.4, 6.4 }, prewarm = 3,
    drag = 1.9, acceleration = { 0, -1.3 }, size = 0.11, inherit = 0.3, inherit_color = true,
    trail = { length = 0.6, width = 0.7 }, on_death = { emitter = crackle, count = 1 },
    color_over_life = { { 0, { 4, 4, 4 } }, { 0.15, { 2, 2, 2 } }, { 0.7, { 1.5, 1.5, 1.5 } },
      { 1, "#fff0" } } })
  return add("rockets", { material = glow, rate = 2, life = { 0.9, 1.25 }, prewarm = 3,
    shape = { type = "line", length = 7 }, spread = 0.28, speed = { 8.5, 10 }, acceleration =
    { 0, -6 },
    size = 0.09, trail = { length = 0.35 }, color_over_life = { { 2.5, 2, 1.5 } },
    on_death = { { emitter = stars, count = 160 }, { emitter = flash } },
    spawn = function(p) p.r, p.g, p.b = table.unpack(COLORS[p.id * 3 % #COLORS + 1]) end })
end
