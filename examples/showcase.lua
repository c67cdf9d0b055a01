-- A shrine at night: normal-mapped sprites under moving lights, and particles whose rules are
-- plain Lua that runs as vector code.
fx.camera { position = { 0, 1.9, 8.2 }, target = { 0, 1.75, 0 }, fov = 0.62 }
fx.world { background = "#05060c", ambient = "#161b30", bloom = 0.3, tone_mapping = "soft" }
fx.light { direction = { 0.5, -1, -0.25 }, color = "#5a78c8", intensity = 0.45 }

local function carved(name, keys)
  local path = "../assets/" .. name
  return fx.material { texture = path .. ".png", normal_map = path .. "_normal.png" }:set(keys)
end

fx.sprite { position = { 0, 3.5, -1.2 }, size = { 14, 7 }, facing = { 0, 0, 1 }, static = true,
  material = carved("bricks", { tile = { 4, 2 }, specular = "#333", shininess = 12 }) }
fx.sprite { position = { 0, 0, 1.8 }, size = { 14, 6 }, facing = { 0, 1, 0 }, static = true,
  material = carved("cobbles", { tile = { 14 / 3, 2 }, specular = "#888", shininess = 40 }) }
fx.sprite { position = { 0, -0.04, 0 }, size = 3.3, pivot = { 0.5, 0 }, facing = "upright",
  material = carved("owl", { specular = "#555", shininess = 30 }) }

local bronze = carved("brazier", { specular = "#ffd9a0", shininess = 24, cutout = 0.5 })
local glow = fx.material { texture = "spritefx:glow.png", blend = "add" }

local fires = {}
for i, x in ipairs { -2.7, 2.7 } do
  fx.sprite { material = bronze, position = { x, 0, 0.4 }, size = 1.7, pivot = { 0.5, 0 },
    facing = "upright" }
  fx.presets.fire { position = { x, 1.55, 0.2 }, scale = 0.9, light = false }
  fires[i] = fx.light { position = { x, 2.2, 1.1 }, color = "#ffa556",
    attenuation = { 1, 0, 1.5 } }
end

-- A wisp circles the owl, and sheds dust that swirls.
local wisp = fx.light { color = "#58c8ff", intensity = 2, attenuation = { 1, 0, 1.3 } }
local dust = fx.emitter { material = glow, rate = 2600, life = { 0.6, 2.6 }, speed = { 0, 0.6 },
  spread = math.pi, drag = 1.6, size = { 0.015, 0.06 },
  color_over_life = { "#e8fbff", "#50c8ff", "#4a6cffc0", "#8a3cff00" },
  update = function(p, dt)
    local x, y, z = p.x * 2.2, p.y * 2.2, p.z * 2.2 + fx.time() * 0.4
    p.vx = p.vx + 1.6 * fx.noise(x, y, z) * dt
    p.vy = p.vy + 1.6 * fx.noise(y + 7, z, x) * dt
  end }

function fx.update(_, t)
  for i, fire in ipairs(fires) do
    fire.intensity = 4.2 + 1.6 * fx.noise(t * 6, i)
    fire.y = 2.2 + 0.12 * fx.noise(t * 4, i + 5)
  end
  wisp.x, wisp.z = 1.75 * math.sin(t * 1.1), 1.5 + 0.7 * math.cos(t * 1.1)
  wisp.y = 1.5 + 0.9 * math.sin(t * 1.7)
  dust.position = wisp.position
end

function fx.key_pressed(key)
  if key == "escape" then fx.quit() end
end
