-- A flight over noise at half a cell a frame. The arguments are the grid's size, and "land",
-- "water"
-- or "lights", which adds three point lights to the water.
local size = tonumber(arg[1])
fx.world { sky = true }
fx.light { direction = { 0.5, -0.6, 0.4 } }
fx.terrain { size = size }
if arg[2] ~= "land" then fx.water { size = size, spacing = 1, rings = 2, shallows = 3 } end

local lamps = {}
for i = 1, arg[2] == "lights" and 3 or 0 do lamps[i] = fx.light { attenuation = { 1, 0, 0.01 } } end

function fx.update(_, t)
  local x, z = 24 * t, -18 * t
  fx.camera { position = { x, 30, z }, target = { x + 40, 8, z - 30 } }
  for i, lamp in ipairs(lamps) do lamp.position = { x + 20 * i, 15, z - 30 } end
end
