-- Play this with `spritefx main.lua`, then change a number and save. F1 lists the window's keys.
fx.camera { position = { 0, 3, 7.2 }, target = { 0, 1.35, 0 }, fov = 0.62 }
fx.world { background = "#03040a", ambient = "#0b0e1c", bloom = 0.5, tone_mapping = "soft" }

-- A wet floor. Pictures named "spritefx:" are built in; any other name is a file beside this one.
fx.sprite { size = 24, facing = { 0, 1, 0 }, color = "#445", material = fx.material {
  normal_map = "spritefx:ripples.png", tile = 9, specular = "#ccc", shininess = 90 } }
local lamp = fx.light { y = 0.7, color = "#ff8a38", attenuation = { 1, 0, 1.5 } }
fx.light { y = 2.6, z = -1.5, color = "#5060ff", intensity = 2, attenuation = { 1, 0, 0.4 } }

-- A parameter gets a slider. You can also type `swirl = -2` on the terminal.
local swirl = fx.param("swirl", 3, { min = -8, max = 8 })

fx.emitter {
  name = "embers", -- with a name, its particles outlive a reload
  material = fx.material { texture = "spritefx:glow.png", blend = "add" },
  rate = 1600, life = { 1.8, 3 }, prewarm = 3, speed = { 0.95, 1.1 },
  size = { 0.008, 0.035 }, stretch = 0.035,
  -- Colours above 1 are brighter than white, and bloom.
  color_over_life = { { 2, 1.4, 0.7 }, { 2.2, 1, 0.3 }, { 1.8, 0.4, 0.6 }, { 0.6, 0.5, 1.8 },
    { 0.1, 0.8, 1.6, 0 } },

  -- Rules are plain Lua, and run as vector code. Each ember starts on one of three arms...
  fields = { angle = 0, reach = 0 },
  spawn = function(p)
    p.angle = (math.random(3) / 3 + math.random() ^ 8 / 3) * 2 * math.pi
    p.reach = 0.8 + 0.4 * math.random()
  end,

  -- ...and chases a point that circles ever wider.
  update = function(p, dt)
    p.angle = p.angle + swirl * dt
    local radius = p.reach * (0.3 + 0.33 * p.age ^ 2) * (1 + 0.2 * fx.noise(p.y * 2, fx.time()))
    p.vx = 8 * (radius * math.cos(p.angle) - p.x)
    p.vz = 8 * (radius * math.sin(p.angle) - p.z)
  end,
}

-- A whole effect takes one line. Try this one, or sparks, fireworks, rain, snow or magic.
-- fx.presets.fire { x = -2.5 }

-- Runs at the start of each step.
function fx.update(_, t)
  lamp.intensity = 4 + fx.noise(t * 5)
end
