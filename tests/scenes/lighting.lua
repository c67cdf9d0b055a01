local t = require "support"
local test, near, at = t.test, t.near, t.at

local function unit(x, y, z)
  local length = math.sqrt(x * x + y * y + z * z)
  return x / length, y / length, z / length
end

local function tilted(x, y, z)
  x, y, z = unit(x, y, z)
  return fx.image { width = 2, color = { (x + 1) / 2, (y + 1) / 2, (z + 1) / 2 } }
end

test("ambient light multiplies the albedo", function()
  t.flat_view { ambient = { 0.5, 0.5, 0.5 } }
  fx.sprite { size = 20, color = { 0.8, 0.8, 0.8 }, material = fx.material { lit = true } }
  near(at(fx.screenshot(), 0, 0)[1], t.level(t.linear(0.5) * t.linear(0.8)), 1)
end)

test("forty point lights add up, and move", function()
  t.flat_view { ambient = "#000" }
  local nx, ny, nz = unit(0.3, -0.2, 1)
  fx.sprite { size = 64, material = fx.material { normal_map = tilted(nx, ny, nz),
    specular = "#fff", shininess = 8 } }
  local lights = {}
  for i = 1, 40 do lights[i] = fx.light { intensity = 0.05, attenuation = { 1, 0.02, 0.001 } } end
  for _ = 1, 3 do
    local want = 0
    for _, light in ipairs(lights) do
      light.position = { math.random(-30, 30), math.random(-30, 30), math.random(-10, 30) }
      local dx, dy, dz = light.x - 10.5, light.y - 4.5, light.z
      local d = math.sqrt(dx * dx + dy * dy + dz * dz)
      local facing = (dx * nx + dy * ny + dz * nz) / d
      local hx, hy, hz = unit(dx / d, dy / d, dz / d + 1)
      local shine = math.max(hx * nx + hy * ny + hz * nz, 0) ^ 8
      if facing > 0 then want = want + 0.05 * (facing + shine) / (1 + 0.02 * d + 0.001 * d * d) end
    end
    near(at(fx.screenshot(), 10.5, 4.5)[1], t.level(want), 1)
  end
end)

test("normals turn and flip with the sprite", function()
  t.flat_view { ambient = "#000" }
  fx.light { direction = { 0, -1, 0 } }
  local sprite = fx.sprite { size = 20, material = fx.material { normal_map = tilted(3, 0, 4) } }
  local function brightness(keys) return sprite:set(keys) and at(fx.screenshot(), 0, 0)[1] end
  for _, primitive in ipairs { "quad", "geometry", "point" } do
    near(brightness { primitive = primitive, rotation = 1, flip_x = false },
      t.level(0.6 * math.sin(1)), 1)
    near(brightness { flip_x = true }, 0, 0)
    near(brightness { rotation = -math.pi / 2 }, t.level(0.6), 1)
  end
end)

test("a fixed sprite is lit the same from any side of the camera", function()
  fx.world { ambient = "#000" }
  fx.light { direction = { -1, -1, 0 } }
  fx.sprite { size = 9, facing = { 0, 1, 0 },
    material = fx.material { normal_map = tilted(3, 0, 4) } }
  for _, position in ipairs { { 0, 5, 5 }, { -4, 2, -3 }, { 0, 5, 0 } } do
    fx.camera.position = position
    near(at(fx.screenshot(), 0, 0)[1], t.level(1.4 / math.sqrt(2)), 1)
  end
end)

test("flip_green reads DirectX normals", function()
  t.flat_view { ambient = "#000" }
  fx.light { direction = { 0, -1, 0 } }
  fx.sprite { size = 20,
    material = fx.material { normal_map = fx.texture(tilted(0, -3, 4), { flip_green = true }) } }
  near(at(fx.screenshot(), 0, 0)[1], t.level(0.6), 1)
end)

test("an emissive map shines in the dark", function()
  t.flat_view { ambient = "#000" }
  fx.sprite { size = 20, material = fx.material { lit = true, emissive_intensity = 0.5,
    emissive_map = fx.image { width = 1, color = "#f00" } } }
  near(at(fx.screenshot(), 0, 0), { t.level(0.5), 0, 0 }, 1)
end)
