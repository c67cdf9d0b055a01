-- Drag the ball with the mouse. It needs no maps: an index of refraction makes it glass.
fx.camera { position = { 0, 1.5, 6.5 }, target = { 0, 1.2, 0 }, fov = 0.6 }
fx.world { background = "#10131c", ambient = "#566078" }
fx.light { position = { -3, 4.5, 4 }, color = "#fff0d8", intensity = 1.3, shadows = true }

fx.sprite { position = { 0, 4, -1.6 }, size = { 16, 8 }, facing = { 0, 0, 1 },
  material = fx.material { texture = "../assets/bricks.png", tile = { 4, 2 },
    height_map = "../assets/bricks_height.png", depth = 0.01 } }
fx.sprite { position = { 0, 0, 2 }, size = { 16, 8 }, facing = { 0, 1, 0 },
  material = fx.material { texture = "../assets/cobbles.png", tile = { 4, 2 },
    height_map = "../assets/cobbles_height.png", depth = 0.008, specular = "#555" } }
fx.sprite { position = { 1.2, 1.4, -1.6 }, size = 2.9, facing = { 0, 0, 1 },
  material = fx.material { texture = "../assets/owl.png", height_map = "../assets/owl_height.png",
    depth = 0.25, depth_pivot = 1 } }

local ball = fx.sprite { position = { -0.3, 1.35, 2.6 }, size = 1.25,
  material = fx.material { shape = "sphere", ior = 1.5, dispersion = 0.01, tint = "#dff4f0",
    specular = "#fff", shininess = 400 } }

local function drag(x, y) ball.position = fx.camera:to_world(x, y, ball.position) end

function fx.mouse_pressed(x, y) drag(x, y) end

function fx.mouse_moved(x, y)
  if fx.mouse_down() then drag(x, y) end
end
