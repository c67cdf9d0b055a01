-- A lake at night. Red, green and blue lights circle over it, and it mirrors a camp fire.
fx.camera { position = { -1, 2.1, 13 }, target = { 0.6, 0.7, 0 }, fov = 0.7 }
fx.world { ambient = "#2c3858", sky = { zenith = "#03050f", horizon = "#182848", sun = 0.012 },
  bloom = 0.3, tone_mapping = "soft" }
fx.light { direction = { 0.36, -0.18, 1 }, color = "#a8c0ff", intensity = 0.22 }

local land = fx.terrain { size = 128, spacing = 0.3, rings = 4, texture_size = 4,
  height = function(x, z)
    local bank = fx.smoothstep(-2, 3, 0.45 * x - z - 1.6) * fx.smoothstep(-6, 3, x)
    local hills = fx.smoothstep(40, 130, math.sqrt(x * x + z * z))
    return -0.9 + 1.5 * bank + 0.16 * fx.noise(x / 2, z / 2)
      + hills * (10 + 14 * fx.noise(x / 60, z / 60) + 4 * fx.noise(x / 17, z / 17))
  end,
  layers = { { color = "#a89878" }, { color = "#58703c", height = { 0.35, math.huge },
    blend = 0.3 } } }

fx.water { spacing = 0.25, rings = 5, size = 96, bump = 0.2, bump_size = 3, flow = { 0.1, 0.05 },
  foam = 0, color = "#0c2430", clarity = 1, reflectance = 0.25,
  waves = { { direction = { 0.3, 1 }, height = 0.008, frequency = 2.2, speed = 1.6 },
    { direction = { -1, 0.7 }, height = 0.005, frequency = 3.1, speed = 2 } } }

fx.presets.fire { position = { 3.2, land:height_at(3.2, -2) + 0.1, -2 }, scale = 1.4 }

local glow = fx.material { texture = "spritefx:glow.png", blend = "add" }
local lamps = {}
for i, color in ipairs { { 1, 0.2, 0.15 }, { 0.2, 1, 0.3 }, { 0.25, 0.4, 1 } } do
  lamps[i] = fx.emitter { material = glow, color = color, per_distance = 40, speed = { 0, 0.15 },
    spread = 3.2, life = { 0.3, 1.2 }, size = { 0.05, 0.22 }, size_over_life = { 1.6, 0.6, 0 },
    color_over_life = { { 2.4, 2.4, 2.4 }, "#fff", "#fff0" },
    light = { count = 1, intensity = 0.04, attenuation = { 1, 0, 0.8 } } }
end

function fx.update(_, t)
  for i, lamp in ipairs(lamps) do
    local angle = t * 0.7 + i * 2 * math.pi / 3
    lamp.position = { 2.6 * math.cos(angle) - 2, 0.9 + 0.3 * math.sin(2 * angle),
      2.6 * math.sin(angle) + 4 }
  end
end
