-- Ten flame-throwers track a target along the cobbled road.
fx.camera { position = { 0, 7, 9 }, target = { 0, 0.6, -4 }, fov = 0.72 }
fx.world { background = "#06070e", ambient = "#1c2238", bloom = 0.3, tone_mapping = "soft" }
fx.light { direction = { 0.3, -1, -0.5 }, color = "#7890d0", intensity = 0.5 }

fx.sprite { size = { 12, 36 }, z = -9, facing = { 0, 1, 0 },
  material = fx.material { texture = "../assets/cobbles.png", tile = { 4, 12 }, search = "parallax",
    height_map = "../assets/cobbles_height.png", depth = 0.012, steps = 12, specular = "#666" } }

local function carved(name)
  local path = "../assets/" .. name
  return fx.material { texture = path .. ".png", normal_map = path .. "_normal.png" }
end
local wall, bronze = carved "bricks":set { tile = { 9, 2.5 } },
  carved "brazier":set { cutout = 0.5 }
local target = fx.sprite { material = carved "owl":set { cutout = 0.5 }, size = 2,
  pivot = { 0.5, 0 },
  facing = "upright" }

local jets = {}
for side = -1, 1, 2 do
  fx.sprite { material = wall, size = { 36, 10 }, position = { side * 5.9, 4.8, -9 },
    facing = { -side, 0, 0 } }
  for i = 0, 4 do
    local x, z = side * 5, 1.5 - 4.5 * i
    fx.sprite { material = bronze, position = { x, 0, z }, size = 1.3, pivot = { 0.5, 0 },
      facing = "upright" }
    jets[#jets + 1] = fx.presets.flamethrower { position = { x, 1.35, z }, scale = 0.8, rate = 60,
      direction = { -side, 0 }, light = { count = 1, intensity = 0.16, color = "#ff9848" } }
  end
end

function fx.update(_, t)
  target.x, target.z = 1.2 * math.sin(t * 0.9), -6.5 + 9 * math.cos(t * 0.3)
  for _, jet in ipairs(jets) do jet.direction = { target.x - jet.x, -0.3, target.z - jet.z } end
end
