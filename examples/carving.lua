-- One flat sprite, traced as a carved figure, under a light that circles it.
fx.world { background = "#0b0c12", ambient = "#262a3c" }

fx.sprite { size = 3.3, y = 1.6, facing = { 0, 0, 1 },
  material = fx.material { texture = "../assets/owl.png", height_map = "../assets/owl_height.png",
    depth = 0.28, depth_pivot = 1, shadow_softness = 0.1, specular = "#555", shininess = 30 } }
fx.sprite { position = { 0, 1.6, 0 }, size = { 12, 8 }, facing = { 0, 0, 1 }, color = "#9a9aa8",
  material = fx.material { texture = "../assets/bricks.png", tile = { 3, 2 },
    height_map = "../assets/bricks_height.png", depth = 0.012, shadow_softness = 0.1 } }

local lamp = fx.light { color = "#ffe0b0", intensity = 3.4, attenuation = { 1, 0, 0.3 },
  shadows = true }
local bulb = fx.sprite { size = 0.5, color = { 2, 1.7, 1.2 },
  material = fx.material { texture = "spritefx:glow.png", blend = "add" } }
fx.light { direction = { 1, -0.3, -0.4 }, color = "#5070d0", intensity = 0.35 }

function fx.update(_, t)
  lamp.position = { 2.1 * math.cos(t), 1.7 + 1.5 * math.sin(t), 1.7 }
  bulb.position = lamp.position
  fx.camera { position = { 2.4 * math.sin(t * 0.3), 1.9, 5.6 }, target = { 0, 1.6, 0.4 },
    fov = 0.68 }
end
