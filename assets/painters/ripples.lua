-- Small waves that tile, as a normal map: many short sine waves, mostly running one way.
local waves = {}
for i = 1, 70 do
  local angle, count = (math.random() - 0.5) * 3.4, 3 + 22 * (i / 70) ^ 1.6
  waves[i] = { x = math.floor(count * math.cos(angle) + 0.5), phase = math.random() * 6.3,
    y = math.floor(count * math.sin(angle) + 0.5), height = 0.13 / count ^ 1.3 }
end

local heights = fx.image { width = 256, paint = function(x, y)
  local sum = 0.5
  for _, wave in ipairs(waves) do
    sum = sum + wave.height * math.sin((wave.x * x + wave.y * y) / 128 * math.pi + wave.phase)
  end
  return sum
end }

return { color = heights:normals(0.08, true) }
