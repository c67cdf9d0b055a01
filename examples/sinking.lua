-- Relief sprites write their true depth, so these shapes sink through the wall stone by stone.
fx.camera { position = { 2.2, 0.7, 6 }, target = { 0.2, 0, 0 }, fov = 0.62 }
fx.world { ambient = "#30364a" }

fx.sprite { size = { 16, 8 }, facing = { 0, 0, 1 },
  material = fx.material { texture = "../assets/bricks.png", tile = { 4, 2 },
    height_map = "../assets/bricks_height.png", depth = 0.012 } }

local shapes = fx.material { texture = "../assets/shapes.png",
  height_map = "../assets/shapes_height.png", depth = 0.24, depth_pivot = 1,
  specular = "#999", shininess = 60 }
local boards = {}
for i = 1, 2 do
  boards[i] = fx.sprite { material = shapes, size = 2.5, x = i * 3.1 - 4.65, facing = { 0, 0, 1 } }
end

local sun = fx.light { direction = { 0, 0, -1 }, color = "#fff0d8", intensity = 1.5,
  shadows = true }

function fx.update(_, t)
  sun.direction = { math.cos(t * 0.7), -0.3 - 0.5 * math.sin(t * 0.7) ^ 2, -0.55 }
  for i, board in ipairs(boards) do
    board.z = -0.1 + 0.16 * math.sin(t * 0.8 + i * math.pi)
    board.rotation = 0.15 * math.sin(t * 0.4 + i * 2)
  end
end
