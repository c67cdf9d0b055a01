-- One flat picture three ways: as it is, lit and as glass. Behind it, a Particle Designer file.
fx.camera { position = { 0, 0, 7.5 }, target = { 0, 0, 0 } }
fx.world { ambient = "#505468" }
local lamp = fx.light { color = "#ffe6c0", intensity = 1.3 }
fx.sprite { size = 16, z = -1.5, color = "#8890a8", material = fx.material {
  texture = "../assets/bricks.png", normal_map = "../assets/bricks_normal.png", tile = 3 } }

local flower = fx.image { width = 256, bits = 8, paint = function(x, y)
  local radius, angle = math.sqrt((x - 127.5) ^ 2 + (y - 127.5) ^ 2),
    math.atan(y - 127.5, x - 127.5)
  local petal = math.abs(math.cos(3 * angle))
  local alpha = fx.clamp(62 + 62 * petal ^ 0.6 - radius, 0, 1)
  if radius < 34 then return 1, 0.8, 0.2, alpha end
  if radius < 40 or petal < 0.12 or petal > 0.995 and radius < 95 then return 0.5, 0.05, 0.2,
    alpha end
  return 0.95, 0.25, 0.4, alpha
end }

local maps = fx.maps(flower)
fx.sprite { x = -3.2, size = 2.8, material = fx.material { texture = flower } }
fx.sprite { size = 2.8, material = fx.material(maps):set { specular = "#aaa" } }
fx.sprite { x = 3.2, size = 2.8,
  material = fx.material(maps):set { ior = 1.4, opacity = 0.15, specular = "#fff",
    shininess = 90 } }

fx.pex("files/whirl.pex", { z = -1, prewarm = 3 })

function fx.update(_, t) lamp.position = { 4 * math.cos(t), 3, 4 } end
