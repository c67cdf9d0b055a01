-- Five scenes under two directional lights, one of which turns about y. The first argument names
-- the scene and the second the search. Further arguments are the steps and the halvings.
fx.camera { position = { 1.2, 0.6, 5 }, fov = 0.7 }
fx.light { direction = { 1, 1, 1 }, intensity = 0.5, shadows = true }
local sun = fx.light { shadows = true }

function fx.update(_, t)
  local angle = 0.9 + t * 0.3
  sun.direction = { math.sin(angle), -0.5, -math.cos(angle) }
end

local function asset(name) return "../../assets/" .. name .. ".png" end

local function relief(name, keys)
  return fx.material { texture = asset(name), height_map = asset(name .. "_height"),
    search = arg[2], steps = tonumber(arg[3]), refine_steps = tonumber(arg[4]) }:set(keys)
end

local scenes = {}

function scenes.bump(x)
  local function sheet(name) return fx.texture(asset(name), { grid = { 4, 4 } }) end
  fx.sprite { size = 2, position = { x or 0, 0, 0.5 }, frame_rate = 24,
    material = fx.material { texture = sheet "gem", normal_map = sheet "gem_normal" } }
end

function scenes.box(x)
  fx.sprite { size = 2, x = x, facing = { 0, 0, 1 },
    material = relief("shapes", { depth = 0.24, depth_pivot = 1 }) }
end

function scenes.bricks()
  fx.sprite { size = { 10, 5 }, facing = { 0, 0, 1 },
    material = relief("bricks", { depth = 0.02, tile = { 2, 1 } }) }
end

local function lens()
  local dome = fx.image { width = 256, paint = function(x, y)
    return math.sqrt(math.max(1 - ((x - 127.5) ^ 2 + (y - 127.5) ^ 2) / 128 ^ 2, 0))
  end }
  local disc = fx.image { width = 256, paint = function(x, y)
    return 1, dome:get_pixel(x, y) > 0 and 1 or 0
  end }
  fx.sprite { size = 1.5, z = 2, material = fx.material { texture = disc, height_map = dome,
    back = "mirror", depth = 0.5, ior = 1.5 } }
end

function scenes.refraction()
  fx.sprite { size = { 10, 5 }, material = fx.material { texture = asset "bricks" } }
  lens()
end

function scenes.all()
  scenes.bricks()
  scenes.box(-2)
  scenes.bump(2)
  lens()
end

scenes[arg[1]]()
