local t = require "support"
local test, near, equal, list = t.test, t.near, t.equal, t.list

local function emitter(keys)
  keys.fields, keys.life, keys.shape = { u = 0 }, 99, "sphere"
  return fx.emitter(keys):emit(300)
end

-- One step of the rule, held against the same function called on plain copies.
local function agrees(e)
  local want = list(e)
  for _, p in ipairs(want) do e.update(p, 0.125) end
  fx.step(0.125)
  for i, p in ipairs(list(e)) do near(p.u, want[i].u, 1e-4, "u") end
end

local function compiles(rule)
  local e = emitter { update = rule }
  equal(e.fallback, nil)
  agrees(e)
  return e
end

test("captured values stay live", function()
  local gain, tuning = 1, { wells = { { pull = 1 } }, on = true }
  local e = compiles(function(p)
    if not tuning.on then return end
    for _, well in ipairs(tuning.wells) do p.u = p.u + well.pull * gain * p.x end
  end)
  for _, change in ipairs {
    function() gain = 2.5 end,
    function() tuning.wells[2] = { pull = -3 } end,
    function() tuning.wells = { { pull = 7 } } end,
    function() tuning.on = false end,
  } do
    change()
    agrees(e)
    assert(e.compiled)
  end
end)

test("a replaced helper is compiled again", function()
  local helper = math.sin
  local e = compiles(function(p) p.u = helper(p.x) end)
  helper = function(x) return x * 3 end
  agrees(e)
  assert(e.compiled)
end)

test("rules read engine objects and the clock", function()
  local lamp = fx.light { position = { 1, 2, 3 } }
  local e = compiles(function(p)
    local x, y, z = table.unpack(lamp.position)
    p.u = p.x * lamp.x + lamp.position.y + #lamp.color + x * y * z + fx.mouse() + fx.size()
  end)
  lamp.position = { -4, 5, 1 }
  agrees(e)
  e.update = function(p) p.u = fx.time() end
  fx.step(1)
  assert(e.compiled)
  equal(list(e)[1].u, 1.25)
end)

test("vector classes dissolve", function()
  local Vector = {}
  Vector.__index = Vector
  local function vector(x, y) return setmetatable({ x = x, y = y }, Vector) end
  function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y) end
  function Vector.__mul(a, k) return vector(a.x * k, a.y * k) end
  function Vector:length() return math.sqrt(self.x ^ 2 + self.y ^ 2) end
  local offset = vector(1, 2)
  compiles(function(p, dt) p.u = (vector(p.x, p.y) * dt + offset):length() end)
end)

test("tables made or chosen under conditions still compile", function()
  local palette = {}
  for i = 1, 40 do palette[i] = { i, i * i % 7 } end
  compiles(function(p)
    local sum = { x = 0 }
    for _, entry in ipairs(palette) do
      if p.x * 6 < entry[2] then sum = { x = sum.x + entry[1] } end
    end
    local a, b = palette[p.id % 39 + 1], palette[p.id % 39 + 2]
    p.u = sum.x + a[1] * b[2] + (b.absent or 1) + fx.camera:to_world(fx.mouse()).x
  end)
end)

test("what single precision cannot do is left to the interpreter", function()
  compiles(function(p)
    local large = math.exp(p.x * 200)
    p.u = large / (1 + large)
  end)
  local e = emitter { update = function(p) p.u = (p.id * 1103515245 + 12345) % 2 ^ 31 % 100 end }
  assert(e.fallback:find("1 << 31", 1, true))
  agrees(e)
  for _, compile in ipairs { true, false } do
    e = emitter { compile = compile, update = function(p, dt) p.u = p.age <= dt and 1 or 0 end }
    fx.step(1 / 60)
    fx.step(1 / 60)
    equal(list(e)[1].u, 1)
  end
end)

test("the helpers, noise and lookups compile", function()
  local palette = { 3, 5, 8 }
  compiles(function(p)
    p.u = fx.mix(fx.clamp(p.x, -0.2, 0.3), fx.noise(p.x * 3, p.y), fx.smoothstep(-1, 1, p.z))
      + palette[p.id % #palette + 1]
  end)
end)

test("random numbers are the same on both paths", function()
  local function rule(p)
    if math.random() < 0.5 then p.u = p.u + math.random(6) end
    p.u = p.u + math.random(-3, 3) + math.random()
  end
  local fast = emitter { seed = 1, spawn = rule, update = rule }
  local slow = emitter { seed = 1, spawn = rule, update = rule, compile = false }
  fx.step(0.1)
  assert(fast.compiled and not slow.compiled)
  local want, sum = list(slow), 0
  for i, p in ipairs(list(fast)) do
    near(p.u, want[i].u, 1e-5)
    sum = sum + p.u
  end
  near(sum / 300, 2 * (3.5 / 2 + 0.5), 0.6)
end)

test("a fallback names its line and keeps the meaning", function()
  local e = emitter { update = function(p)
    p.u = #tostring(p.id)
  end }
  local line = debug.getinfo(1, "l").currentline - 2
  assert(not e.compiled)
  assert(e.fallback:find("rules.lua:" .. line .. ": calls 'tostring'", 1, true), e.fallback)
  agrees(e)
end)

test("an error that only some particles reach is still raised", function()
  local limit = 2
  local e = compiles(function(p) if p.x > limit then p.u = p.missing end end)
  limit = 0.5
  t.fails(function() fx.step(0) end, "rules.lua:", "no field 'missing'", "stack traceback")
  e.update = function(p) p.id = 3 end
  t.fails(function() fx.step(0) end, "'id'", "only be read")
  e.update = function(p) p.x = nil end
  t.fails(function() fx.step(0) end, "'x'", "got nil")
end)

test("rules that misbehave get errors", function()
  local kept
  local e = emitter { update = function(p) kept = p end }
  fx.step(0)
  t.fails(function() return kept.x end, "only while its rule runs")
  for fragment, rule in pairs {
    ["cannot emit"] = function() e:emit(1) end,
    ["cannot be cleared"] = function() e:clear() end,
    ["fx.step cannot"] = function() fx.step(1) end,
    ["fx.screenshot cannot"] = function() fx.screenshot() end,
  } do
    e.update = rule
    t.fails(function() fx.step(0) end, fragment)
  end
  e.update = function() e:remove(); collectgarbage() end
  fx.step(0)
  t.fails(function() return e.count end, "removed")
end)

test("a rule may make another emitter emit, from a coroutine too", function()
  local child = fx.emitter { life = 9, spawn = function(p) p.size = math.random(5, 5) end }
  emitter { update = function() child:emit(1) end }
  coroutine.wrap(function() fx.step(0.1) end)()
  equal(child.count, 300)
  equal(list(child)[300].size, 5)
end)
