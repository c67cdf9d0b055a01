-- A shower, as from a grinder, that bounces and splinters at the height of the effect's position.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  local glow, cooling = materials.light "glow", { { 3, 2.6, 1.8 }, { 2.4, 1.3, 0.35 },
    { 1, 0.2, 0, 0 } }
  local splinters = add("splinters", { material = glow, life = { 0.1, 0.35 }, speed = { 0.5, 2.5 },
    spread = 1.4, inherit = 0.4, acceleration = { 0, -9.8 }, size = 0.02, stretch = 0.03,
    color_over_life = cooling })
  local function hit(p, speed)
    if speed > 3 * scale then splinters:emit_from(p, 3) end
  end
  return add("shower", { material = glow, rate = 320, life = { 0.6, 1.7 }, prewarm = 2,
    direction = { 0.6, 1 }, spread = 0.35, speed = { 2, 7 }, drag = 0.5, acceleration = { 0, -9.8 },
    size = { 0.018, 0.045 }, stretch = 0.045, color_over_life = cooling,
    update = fx.rules.bounce_plane { position = splinters, bounce = 0.4, friction = 0.3,
      hit = hit },
    light = { count = 3, intensity = 0.002, attenuation = { 1, 0, 1 } } }, { 0, 0.4 })
end
