local t = require "support"
local test, near, equal, at, fails, list = t.test, t.near, t.equal, t.at, t.fails, t.list

test("a stream cycles, and matches particles that are simulated", function()
  t.flat_view()
  local keys = { material = fx.material(), rate = 10, life = 1.5, speed = 30, size = 3, drag = 0.5,
    direction = { 1, 1 }, acceleration = { 0, -20 }, x = -20, spin = 1 }
  local simulated = fx.emitter(keys)
  local stateless = fx.emitter(keys):set { path = fx.paths.ballistic() }
  for _ = 1, 4 do
    fx.step(1.03)
    simulated.visible, stateless.visible = true, false
    local wanted = fx.screenshot()
    simulated.visible, stateless.visible = false, true
    near(t.difference(fx.screenshot(), wanted, 1), 0, 0.001)
    equal(stateless.count, simulated.count)
  end
  equal(fx.stats().uploaded_bytes, 0)
  stateless.emitting = false
  fx.step(1)
  equal(stateless.count, 5)
  fx.step(0.5)
  assert(stateless.finished)
end)

test("captured numbers stay live with no uploads", function()
  t.flat_view()
  local lift = 0.5
  local e = fx.emitter { material = fx.material(), life = 9, size = 4,
    path = function(p, age) p.x, p.y = age * 10, lift end }:emit(1000)
  fx.step(1)
  near(t.bounds(fx.screenshot())[1], 40, 0)
  lift = 12.0
  near(t.bounds(fx.screenshot()), { 40, 18, 44, 22 }, 0)
  equal(fx.stats().uploaded_bytes, 0)
  assert(e.compiled)
end)

test("every function and wide integers agree with Lua", function()
  t.flat_view { linear = false }
  local m = math
  for i, f in ipairs {
    function(x) return m.sin(x) * m.cos(x) + m.tan(x / 3) + m.atan(x, -0.4) + m.atan(0, x - x) end,
    function(x) return m.asin(x / 2) + m.acos(x / 3) + m.exp(x) + m.log(x + 2) + m.log(x + 3,
      10) end,
    function(x) return (x - 2) ^ 5 / 9 + (x + 1) ^ 1.3 + m.sqrt(x + 1) + fx.noise(x * 5, x,
      2.5) end,
    function(_, id) return ((id * 0x9e3779b97f4a7c15) >> 11) % 1000003 / 1000003 end,
    function(_, id) return (id * -0x123456789ab) // 0x1234567 % 97 / 97 + m.random() end,
  } do
    local e = fx.emitter { material = fx.material(), size = 1, path = function(p)
      p.x, p.y = p.id - 32.5, 0.5
      p.r = 0.5 + 0.5 * m.sin(3 * f(p.id / 32 - 1, p.id))
    end }:emit(64)
    local picture = fx.screenshot()
    for p in e:particles() do near(at(picture, p.x, 0.5)[1], p.r * 255, 1, "function " .. i) end
    e:remove()
  end
end)

test("the wave follows its formula", function()
  local e = fx.emitter { life = 9, speed = 2, size = 1, path = fx.paths.wave { magnitude = 0.5,
    frequency = 3, octaves = 2, normal = { 0, 0, 1 }, distance = 4, growth = 3, color =
    { 1, 0, 0 } } }
  e:emit(1)
  fx.step(0.5)
  local p = list(e)[1]
  near({ p.x, p.y, p.size, p.g }, { -0.5 * math.sin(3) - 0.25 * math.sin(6), 1, 1.5, 0.75 }, 1e-5)
end)

test("a path that cannot compile names its line", function()
  local line = debug.getinfo(1, "l").currentline
  local function path(p) p.x = #tostring(p.y) end
  fails(function() fx.emitter { path = path } end, "paths.lua:" .. line + 1, "tostring")
  fails(function() fx.emitter { path = print, update = print } end, "'update'")
  local late = fx.emitter { path = function(p) p.x = p.typo end }
  fails(fx.screenshot, "paths.lua:" .. line + 4, "no field 'typo'")
  late:remove()
end)
