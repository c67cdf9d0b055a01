local t = require "support"
local test, near, at = t.test, t.near, t.at

local function glass(keys) return fx.material { ior = 1.5, fresnel = 0 }:set(keys) end

local function ball(material, keys)
  return fx.sprite { size = 40, material = glass { shape = "sphere" }:set(material) }:set(keys)
end

-- A wall whose red says where across the view a ray landed.
local function ruler(z)
  t.flat_view()
  fx.sprite { size = { 64, 64 }, z = z, material = fx.material {
    texture = fx.image { width = 256, paint = function(x) return x / 255, 0.5, 0 end } } }
end

local function landing(picture, x) return (at(picture, x, 0)[1] + 0.5) / 4 - 32 end

local function ramp() return fx.image { width = 256, paint = function(x) return x / 255 end } end

test("a sphere bends rays twice, by Snell's law", function()
  ruler(-45)
  ball()
  local picture = fx.screenshot()
  for x = 0, 13 do
    local entry = math.asin((x + 0.5) / 20)
    local turn = 2 * (entry - math.asin(math.sin(entry) / 1.5))
    local exit_x, exit_z = 20 * math.sin(entry - turn), -20 * math.cos(entry - turn)
    near(landing(picture, x), exit_x - (exit_z + 45) * math.tan(turn), 0.6, "x " .. x)
  end
end)

test("a mirrored back bends twice as much as a flat one", function()
  ruler(-60)
  local prism = fx.sprite { size = 40, material = glass { height_map = ramp(), depth = 0.1 } }
  local bend = 0.5 * math.atan(0.1) -- a thin prism's: (n - 1) times its angle
  near(landing(fx.screenshot(), 0) - 0.5, 57 * bend, 0.4)
  prism.material.back = "mirror"
  near(landing(fx.screenshot(), 0) - 0.5, 56 * 2 * bend, 0.5)
  prism.material.back_map = ramp():paint(function(x) return math.max(x / 255 - 0.3, 0) end)
  near(landing(fx.screenshot(), 0), 0.5, 0.4, "parallel faces")
end)

test("dispersion bends blue further than red", function()
  t.flat_view()
  fx.sprite { size = { 64, 64 }, z = -60, material = fx.material {
    texture = fx.image { width = 256, height = 1, paint = function(x) return x / 255 end } } }
  fx.sprite { size = 40, material = glass { height_map = ramp(), depth = 0.4, dispersion = 0.2 } }
  local pixel = at(fx.screenshot(), 0, 0)
  assert(pixel[3] > pixel[2] + 3 and pixel[2] > pixel[1] + 3, table.concat(pixel, " "))
end)

test("the tint deepens with thickness, by Beer's law", function()
  t.flat_view { background = "#fff" }
  ball { ior = 1, tint = { 0.5, 1, 1 } }
  local picture = fx.screenshot()
  for x = 0, 18, 3 do
    near(at(picture, x, 0)[1], t.level(t.linear(0.5) ^ math.sqrt(1 - ((x + 0.5) / 20) ^ 2)), 2)
  end
end)

test("four percent is reflected head on", function()
  t.flat_view { background = "#fff", ambient = "#000" }
  ball { fresnel = 1 }
  near(at(fx.screenshot(), 0, 0)[1], t.level(0.96), 1)
end)

test("trapped rays and rays off screen give no black and do not wrap", function()
  t.flat_view { background = "#0f0" }
  fx.sprite { size = { 6, 64 }, x = -29, z = -90, color = "#f00" }
  local function stays_green(sprite)
    local picture = fx.screenshot()
    for y = -24, 24 do
      for x = 8, 31 do near(at(picture, x, y), t.GREEN, 1, x .. ", " .. y) end
    end
    sprite:remove()
  end
  stays_green(ball({ ior = 1.1 }, { x = 32 }))
  stays_green(fx.sprite { size = 12, x = 24,
    material = glass { ior = 2.4, height_map = ramp(), depth = 1.5, back = "mirror" } })
end)

test("what is in front never shows inside", function()
  t.flat_view { background = "#00f" }
  ball()
  fx.sprite { size = 6, x = 6, z = 30, color = "#f00" }
  fx.emitter { material = fx.material { blend = "add" }, position = { -6, 0, 30 }, size = 6,
    color = "#0f0" }:emit(1)
  local picture = fx.screenshot()
  for y = -20, 20 do
    for x = -20, 20 do
      local pixel, level = at(picture, x, y), math.abs(y - 0.5) < 3
      t.equal(pixel[1] > 9, level and math.abs(x - 5.5) < 3, "red")
      t.equal(pixel[2] > 9, level and math.abs(x + 6.5) < 3, "green")
    end
  end
end)

test("particles and glass behind show through", function()
  t.flat_view()
  ball { ior = 1.05, tint = "#0ff" }
  ball({ ior = 1.05, tint = "#f0f" }, { z = -45 })
  fx.emitter { material = fx.material { blend = "add" }, z = -80, size = 30 }:emit(1)
  near(at(fx.screenshot(), 0, 0), t.BLUE, 2)
end)

test("a ray stops at what is inside the glass", function()
  ruler(0)
  ball()
  local entry = math.asin(10.5 / 20)
  local turn = entry - math.asin(math.sin(entry) / 1.5)
  near(landing(fx.screenshot(), 10), 10.5 - 20 * math.cos(entry) * math.tan(turn), 0.5)
end)
