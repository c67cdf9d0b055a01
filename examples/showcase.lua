-- A moon gate in a lake at dusk. The stone, the owl and the bowls are flat sprites, and so is the
-- glass ball: drag it with the mouse. Hold Alt and drag to look round.
fx.camera { position = { 1.6, 1.25, 11.6 }, target = { 0, 1.25, 0 }, fov = 0.62 }
fx.world { sky = { zenith = "#03071a", horizon = "#26406a", sun = 0.036 }, ambient = "#26304c",
  fog = false, bloom = 0.35, tone_mapping = "soft", min_fps = 20 }
fx.light { direction = { 0.138, -0.14, 1 }, color = "#d0dcff", intensity = 0.2 } -- the moon

local function art(name) return "../assets/" .. name .. ".png" end
local FRONT = { 0, 0, 1 }

-- Height maps make the stone solid, and it shades itself from the fires.
local masonry = fx.material { texture = art "gate", height_map = art "gate_height", depth = 0.06,
  emissive_map = art "gate_glow", specular = "#333", shininess = 14 }
fx.sprite { material = masonry, y = -0.1, size = 9.4, pivot = { 0.5, 0 }, facing = FRONT }
fx.sprite { y = -0.12, z = 0.1, size = 2.7, pivot = { 0.5, 0 }, facing = FRONT,
  material = fx.material { texture = art "owl", height_map = art "owl_height", depth = 0.26,
    depth_pivot = 1, specular = "#666", shininess = 30 } }

local bronze = fx.material { texture = art "brazier", normal_map = art "brazier_normal",
  specular = "#ffd9a0", shininess = 24 }
local flames = {}
for i, x in ipairs { -3.1, 3.3 } do
  fx.sprite { material = bronze, position = { x, -0.35, 1.6 }, size = 1.6, pivot = { 0.5, 0 },
    facing = "upright" }
  fx.presets.fire { position = { x, 1.1, 1.5 }, scale = 0.85, light = false, haze = false }
  flames[i] = fx.light { position = { x, 1.7, 2 }, color = "#ff9a48", attenuation = { 1, 0, 0.9 },
    shadows = true }
end

fx.water { size = 33, spacing = 1, rings = 4, bump = 0.1, bump_size = 3.5, flow = { 0.08, 0.05 },
  foam = 0, color = "#081c28", tint = "#bcd",
  clarity = 0.3, reflectance = 0.3,
  material = fx.material { normal_map = "spritefx:ripples.png", specular = "#444",
    shininess = 900 } }

-- The far shore is two strips that are painted here.
for i, color in ipairs { "#182a4c", "#0b142a" } do
  local ridge = fx.image { width = 1024, height = 64, bits = 8, paint = function(x, y)
    local height = 0.5 * fx.noise(x / 130, i) + 0.2 * fx.noise(x / 37, i) + 0.06
      * fx.noise(x / 9, i)
    return 1, y - 64 * (0.75 - height - math.abs(x - 512) / 1700)
  end }
  fx.sprite { material = fx.material { texture = ridge }, color = color, facing = FRONT,
    position = { -10, -0.2, 20 * i - 120 }, size = { 260, 22 - 7 * i }, pivot = { 0.5, 0 } }
end

local glow = fx.material { texture = "spritefx:glow.png", blend = "add" }
fx.emitter { material = glow, position = { 0, 60, -130 },
  shape = { type = "box", size = { 300, 90, 0 } },
  life = math.huge, speed = 0, size = { 0.2, 0.6 }, color = "#c8d8ff" }:emit(500)

-- A wisp circles the owl. The rule that swirls its dust is plain Lua, and runs as vector code.
swirl = 1.6 -- try `swirl = 8` in the console
local wisp = fx.light { color = "#58c8ff", intensity = 2.4, attenuation = { 1, 0, 1.2 } }
local dust = fx.emitter { material = glow, rate = 1200, life = { 0.6, 2.6 }, speed = { 0, 0.5 },
  spread = math.pi, drag = 1.6, size = { 0.02, 0.07 },
  color_over_life = { "#e8fbff", "#50c8ff", "#4a6cffc0", "#8a3cff00" },
  update = function(p, dt)
    local x, y, z = p.x * 2.2, p.y * 2.2, p.z * 2.2 + fx.time() * 0.4
    p.vx = p.vx + swirl * fx.noise(x, y, z) * dt
    p.vy = p.vy + swirl * fx.noise(y + 7, z, x) * dt
  end }

local ball = fx.sprite { position = { 1.95, 0.62, 6.2 }, size = 0.8,
  material = fx.material { shape = "sphere", ior = 1.5, tint = "#e8f8ff", specular = "#fff",
    shininess = 400 } }

function fx.update(_, t)
  for i, flame in ipairs(flames) do
    flame.intensity = 5 + 1.8 * fx.noise(t * 6, i)
    flame.y = 1.7 + 0.12 * fx.noise(t * 4, i + 5)
  end
  masonry.emissive_intensity = 1.8 + 0.8 * math.sin(t * 1.3)
  wisp.x, wisp.y = 1.5 * math.sin(t * 1.1), 1.5 + 0.9 * math.sin(t * 1.7)
  wisp.z = 1.6 + 0.6 * math.cos(t * 1.1)
  dust.position = wisp.position
end

local function drag(x, y) ball.position = fx.camera:to_world(x, y, ball.position) end

function fx.mouse_pressed(x, y, button)
  if button == "left" then drag(x, y) end
end

function fx.mouse_moved(x, y)
  if fx.mouse_down "left" then drag(x, y) end
end
