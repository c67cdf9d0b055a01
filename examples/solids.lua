-- A normal-mapped animation, relief and glass together. Each of them is one flat sprite.
fx.camera { position = { -1.2, 0.5, 7.4 }, target = { 0, 0, 0 }, fov = 0.6 }
fx.world { ambient = "#383e54" }

local function relief(name, keys)
  local path = "../assets/" .. name
  return fx.material { texture = path .. ".png", height_map = path .. "_height.png" }:set(keys)
end
local function sheet(name) return fx.texture("../assets/" .. name, { grid = { 4, 4 } }) end

fx.sprite { size = { 16, 8 }, facing = { 0, 0, 1 },
  material = relief("bricks", { depth = 0.011, tile = { 4, 2 } }) }
fx.sprite { position = { -2.2, 0.1, -0.03 }, size = 2.6, facing = { 0, 0, 1 }, rotation = 0.08,
  material = relief("shapes", { depth = 0.24, depth_pivot = 1, specular = "#999" }) }
fx.sprite { position = { 2.3, 0, 0 }, size = 3.5, facing = { 0, 0, 1 },
  material = relief("owl", { depth = 0.26, depth_pivot = 1, specular = "#444" }) }
fx.sprite { position = { 0.1, 1.2, 0.6 }, size = 1.2, color = "#38e0a0", frame_rate = 16,
  material = fx.material { texture = sheet "gem.png", normal_map = sheet "gem_normal.png",
    specular = "#fff" } }
local ball = fx.sprite { size = 1.6, z = 1.8,
  material = fx.material { shape = "sphere", ior = 1.18, specular = "#fff", shininess = 300 } }

fx.light { direction = { -1, 1, -1 }, color = "#6080d0", intensity = 0.4 }
local sun = fx.light { color = "#fff0d8", intensity = 1.4, shadows = true }

function fx.update(_, t)
  sun.direction = { math.cos(t * 0.6), -0.6, -0.75 }
  ball.x, ball.y = -1.9 * math.sin(t * 0.4), -0.5 + 0.3 * math.sin(t * 0.9)
end
