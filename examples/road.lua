-- A cobbled road at dusk: one quad, with parallax occlusion mapping and soft shadows.
fx.camera { fov = 0.75 }
fx.world { background = "#0a0c16", ambient = "#1c2238" }

fx.sprite { size = { 9, 36 }, z = -12, facing = { 0, 1, 0 },
  material = fx.material { texture = "../assets/cobbles.png", tile = { 3, 12 },
    height_map = "../assets/cobbles_height.png", depth = 0.016, search = "parallax",
    shadow_softness = 0.15, specular = "#aaa", shininess = 50 } }

local wall = fx.material { texture = "../assets/bricks.png", tile = { 9, 2 },
  normal_map = "../assets/bricks_normal.png" }
local glow = fx.material { texture = "spritefx:glow.png", blend = "add" }
for side = -1, 1, 2 do
  fx.sprite { material = wall, size = { 36, 8 }, position = { side * 4.4, 3.8, -12 },
    facing = { -side, 0, 0 } }
  local position = { side * 3.4, 2.4, side * 4 - 10 }
  fx.light { position = position, color = "#7fa8ff", intensity = 3, attenuation = { 1, 0, 0.5 } }
  fx.sprite { material = glow, position = position, size = 1.2, color = { 1, 1.3, 2 } }
end

local lantern = fx.light { color = "#ffb868", intensity = 5, attenuation = { 1, 0, 0.9 },
  shadows = true }
local flame = fx.sprite { material = glow, size = 0.6, color = { 2, 1.5, 0.9 } }

function fx.update(_, t)
  lantern.position = { 1.6 * math.sin(t * 0.7), 0.6, 0.8 + 1.4 * math.cos(t * 0.7) }
  flame.position = lantern.position
  fx.camera { position = { 0.8 * math.sin(t * 0.2), 1.7, 5.2 }, target = { 0, 0.1, 0 } }
end
