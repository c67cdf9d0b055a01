-- A spell about three units high: wisps that wind up from a ring, and shed glints.
local materials = require "spritefx.materials"

---@type Recipe
return function(add, scale)
  local glow = materials.light "glow"
  add("circle", { material = materials.light "ring", facing = { 0, 1, 0 }, rate = 1.5, life = 2,
    prewarm = 2, speed = 0, size = 3, size_over_life = { 1, 0.55 },
    color_over_life = { "#6040ff00", { 0.5, 0.6, 1.5, 0.8 }, "#40e0ff00" } }, { 0, 0.02 })
  add("core", { material = glow, rate = 5, life = 0.8, prewarm = 1, speed = 0, size = { 0.9, 1.5 },
    color_over_life = { "#8060ff00", { 0.8, 0.9, 1.6, 0.7 }, "#40c0ff00" },
    light = { count = 1, intensity = 1.2, attenuation = { 1, 0, 1 } } }, { 0, 2.6 })
  local glints = add("glints", { material = materials.light "star", life = { 0.5, 1.3 },
    prewarm = 3,
    spread = 3.2, speed = { 0, 0.3 }, acceleration = { 0, -0.4 }, size = { 0.08, 0.3 },
    size_over_life = { 0, 1, 0.4, 0.7, 0 }, inherit_color = true, color = { 1.7, 1.7, 1.7 } })
  local width = fx.curve { { 0, 1.15 }, { 0.55, 0.55, ease = "out_sine" },
    { 1, 0.02, ease = "in_quad" } }
  return add("wisps", { material = glow, rate = 7, life = { 1.8, 2.4 }, prewarm = 3, speed = 0,
    size = { 0.1, 0.16 }, fields = { angle = 0 }, trail =
    { length = 0.55, segments = 20, width = 0.8 },
    color_over_life = { "#fff0", { 1.8, 1.8, 1.8 }, { 1.8, 1.8, 1.8 }, { 2, 2, 2 },
      { 2, 2, 2, 0 } },
    spawn = function(p)
      local hue = math.random()
      p.angle, p.r, p.g = p.id * 2.4 % (2 * math.pi), fx.mix(0.25, 0.8, hue), fx.mix(0.8, 0.35, hue)
      p.x, p.z = p.x + 1.15 * scale * math.cos(p.angle), p.z + 1.15 * scale * math.sin(p.angle)
    end,
    -- Steering by velocity, and not by place, keeps the trails smooth at any frame rate.
    update = function(p, dt, emitter)
      if dt == 0 then return end
      local along = (p.age + dt) / p.life
      local angle, reach = p.angle + 9 * along ^ 1.4, width(along) * scale
      p.vx = (emitter.x + reach * math.cos(angle) - p.x) / dt
      p.vy = (emitter.y + 2.6 * scale * along - p.y) / dt
      p.vz = (emitter.z + reach * math.sin(angle) - p.z) / dt
      if math.random() < 9 * dt then glints:emit_from(p) end
    end })
end
