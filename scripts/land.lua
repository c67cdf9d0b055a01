-- The heights of terrain and water. They are Lua so that they compile, for the terrain's own grid
-- and inside rules alike. src/lua/bindings/land.c makes them the objects' methods.
local engine = ...

local abs, sin, max, min, noise, type, TURN = math.abs, math.sin, math.max, math.min, fx.noise,
  type,
  2 * math.pi
local time, terrain_of_scene, wave_of = fx.time, engine.terrain, engine.wave

---Each octave is turned against the last, so that no lattice shows. Ridges fold the noise at zero.
---@param terrain userdata
---@param x number
---@param z number
---@return number
local function hills(terrain, x, z)
  local sum, weight, ridges = 0, 1, terrain.ridges
  x, z = x / terrain.scale, z / terrain.scale
  for octave = 1, terrain.octaves do
    local value = noise(x, terrain.seed % 9973 * 3 + octave * 17.37, z)
    sum = sum + weight * (value + ridges * (0.55 - 2 * abs(value) - value))
    x, z, weight = 1.6 * x - 1.2 * z + 0.31, 1.2 * x + 1.6 * z + 0.57, weight * terrain.roughness
  end
  return sum
end

---@param terrain userdata
---@param x number
---@param z number
---@return number
local function terrain_height(terrain, x, z)
  local source = terrain.height
  if type(source) == "function" then
    local height = source(x, z)
    if type(height) ~= "number" then
      error("a terrain's height function must return a number", 0)
    end
    return height
  end
  if not source then return terrain.base + terrain.amplitude * hills(terrain, x, z) end
  local pixels = source.width / terrain.scale
  return terrain.base
    + terrain.amplitude * source:sample(x * pixels + source.width / 2,
      z * pixels + source.height / 2)
end

---As in shaders/waves.glsl.
---@param water userdata
---@param x number
---@param z number
---@return number
local function water_height(water, x, z)
  local height, land, depth, shoal = water.level, terrain_of_scene(), 0, 0
  if land and water.shallows > 0 then
    depth = max(water.level - terrain_height(land, x, z), 0.0)
    local near = 1 - min(depth / water.shallows, 1.0)
    shoal = near * near * (3 - 2 * near)
  end
  for i = 1, engine.WAVES_MAX do
    local kx, kz, size, speed = wave_of(water, i)
    if not kx then break end
    local turned = speed * time() % TURN
    height = height + size * (1 - shoal) * sin(kx * x + kz * z - turned)
    if land and water.shallows > 0 then
      local wave_number = (kx * kx + kz * kz) ^ 0.5 / engine.BEACH_SLOPE
      height = height + size * shoal * sin(-wave_number * depth - turned)
    end
  end
  return height
end

return {
  terrain = terrain_height,
  water = water_height,
  ---@param terrain userdata
  ---@return fun(p: table)
  rule = function(terrain)
    return function(p) p.y = terrain_height(terrain, p.x, p.z) end
  end,
  ground = function()
    return fx.material { texture = "spritefx:ground.png",
      normal_map = "spritefx:ground_normal.png" }
  end,
  surface = function()
    return fx.material { texture = "spritefx:foam.png", normal_map = "spritefx:ripples.png",
      specular = { 1.6, 1.6, 1.6 }, shininess = 1400 }
  end,
}
