-- A jet of water about three units high, which falls back to the height of the effect's position.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  local drop = fx.material { texture = "spritefx:glow.png" }
  local ripples = add("ripples", { material = materials.light "ring", facing = { 0, 1, 0 },
    life = { 0.5, 0.9 }, speed = 0, size = { 0.4, 0.9 }, color_over_life =
    { "#88b0d060", "#88b0d000" },
    size_over_life = { { 0, 0.1 }, { 1, 1, ease = "out_quad" } } })
  local splashes = add("splashes", { material = drop, life = { 0.15, 0.4 }, spread = 0.7,
    speed = { 0.6, 2 }, acceleration = { 0, -9.8 }, size = { 0.02, 0.04 }, color = "#e0f2ffc0" })
  add("mist", { material = materials.smoke(scale):set { lit = false }, rate = 12, life = { 1, 2 },
    prewarm = 2, shape = { type = "ring", radius = 1.2, inner_radius = 0.4 }, speed = 0.25,
    size = { 0.9, 1.5 }, rotation = { 0, 6.3 }, frame = { 1, 64 }, frame_rate = 12,
    color_over_life = { "#d8ecff00", "#d8ecff0c", "#d8ecff00" } })
  local function fall(p, dt, emitter)
    if p.vy > 0 or p.y + p.vy * dt > emitter.y then return end
    p.y, p.life = emitter.y + 0.01 * scale, 0
    if math.random() < 0.03 then ripples:emit_from(p) end
    if math.random() < 0.5 then splashes:emit_from(p) end
  end
  local function water(name, keys)
    keys.material, keys.life, keys.prewarm, keys.update = drop, 3, 2, fall
    keys.acceleration, keys.drag, keys.stretch = { 0, -9.8 }, 0.15, 0.022
    keys.size, keys.color_over_life = { 0.02, 0.055 }, { "#e8f6ffe0", "#98ccf8a0", "#88c0f080" }
    return add(name, keys)
  end
  water("crown", { rate = 1500, shape = { type = "circle", radius = 0.1 }, outward = 0.25,
    spread = 0.025, speed = { 4.7, 5.1 } })
  return water("jet", { rate = 1800, spread = 0.065, speed = { 7, 8.2 } })
end
