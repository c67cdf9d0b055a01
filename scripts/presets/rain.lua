-- Rain over twelve units square. It splashes at the height of the effect's position.
local materials = require "spritefx.materials"

local HEIGHT = 9

---@type Recipe
return function(add, scale)
  local ripples = add("ripples", { material = materials.light "ring", facing = { 0, 1, 0 },
    life = { 0.3, 0.5 }, speed = 0, size = { 0.2, 0.4 }, color_over_life =
    { "#8098b860", "#8098b800" },
    size_over_life = { { 0, 0.1 }, { 1, 1, ease = "out_quad" } } })
  local glow = materials.light "glow"
  local spray = add("spray", { material = glow, life = { 0.15, 0.3 }, spread = 0.8,
    speed = { 0.6, 1.5 }, acceleration = { 0, -9.8 }, size = 0.025, color = "#b0c4e0" })
  return add("drops", { material = glow, rate = 1500, life = 2, prewarm = 1.5,
    shape = { type = "box", size = { 12, 0, 12 } }, direction = { 0.1, -1 }, speed = { 10, 13 },
    size = { 0.014, 0.026 }, stretch = 0.04, color = "#a8bcd8b0",
    update = function(p, dt, emitter)
      local ground = emitter.y - HEIGHT * scale
      if p.y + p.vy * dt > ground then return end
      p.y, p.life = ground + 0.01 * scale, 0
      ripples:emit_from(p)
      spray:emit_from(p, 2)
    end }, { -0.9, HEIGHT })
end
