-- A rule in plain Lua, compiled to vector code: sparks that sway in the wind and bounce.
fx.camera { position = { 0, 2.2, 7 }, target = { 0, 1.2, 0 } }
fx.world { ambient = "#141826" }

fx.sprite { size = 24, facing = { 0, 1, 0 }, material = fx.material { tile = 7, specular = "#999",
  texture = "../assets/cobbles.png", normal_map = "../assets/cobbles_normal.png" } }
local lamp = fx.light { y = 1.2, color = "#ffb060", intensity = 4, attenuation = { 1, 0, 1 } }

local wind = fx.param("wind", 2, { min = 0, max = 20 })

local sparks = fx.emitter {
  name = "sparks", material = fx.material { texture = "spritefx:glow.png", blend = "add" },
  rate = 6000, life = { 1, 2.6 }, speed = { 4, 8.5 }, spread = 0.25, size = { 0.02, 0.07 },
  acceleration = { 0, -9.8, 0 }, color_over_life = { "#fff6d8", "#ffb040", "#ff5010", "#80100000" },
  update = function(p, dt)
    p.vx = p.vx + wind * math.sin(p.y * 3) * dt
    if p.y < 0.03 and p.vy < 0 then p.y, p.vy = 0.03, -p.vy * 0.45 end
  end,
}

function fx.update(_, t)
  sparks.x = 1.5 * math.sin(t * 0.8)
  lamp.x = sparks.x
end
