-- Animated, normal-mapped sprites in one draw call, under coloured lights. One follows the mouse.
fx.camera { ortho = 7 }
fx.world { background = "#0b0c16", ambient = "#30344a" }

local function sheet(file) return fx.texture("../assets/" .. file, { grid = { 4, 4 } }) end
local gem = fx.material { texture = sheet "gem.png", normal_map = sheet "gem_normal.png",
  specular = "#fff", shininess = 40 }

local colors = { "#ff4060", "#ffb030", "#40e090", "#40a8ff", "#b070ff" }
for row = -2, 2 do
  for column = -5, 5 - row % 2 do
    fx.sprite { material = gem, position = { (column + row % 2 / 2) * 1.1, row * 1.3 }, size = 1.3,
      color = colors[(column + row * 2) % #colors + 1], static = true,
      frame = math.random(16), frame_rate = math.random(14, 26) }
  end
end

local torch = fx.light { position = { -2, 1, 2.5 }, intensity = 2.5, attenuation = { 1, 0, 0.15 } }
local sweep = fx.light { direction = { 1, 0, -1 }, color = "#8090ff", intensity = 0.6 }

function fx.update(_, t) sweep.direction = { math.cos(t), math.sin(t), -0.6 } end

function fx.mouse_moved(x, y) torch.position = fx.camera:to_world(x, y, torch.position) end
