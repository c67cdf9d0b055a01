local t = require "support"
local test, near, equal, list = t.test, t.near, t.equal, t.list

local function mean(particles, of)
  local sum = 0
  for _, p in ipairs(particles) do sum = sum + of(p) end
  return sum / #particles
end

local function run(seconds, fps)
  for _ = 1, seconds * fps do fx.step(1 / fps) end
end

test("shapes are filled evenly", function()
  local function square(p) return p.x ^ 2 + p.y ^ 2 + p.z ^ 2 end
  for _, case in ipairs {
    { { type = "line", length = 6 }, 3, 0 }, { { type = "circle", radius = 2 }, 4, 0 },
    { { type = "ring", radius = 2, inner_radius = 1 }, 2.5, 0 }, { { type = "disc", radius = 2 }, 2,
      0 },
    { { type = "hemisphere" }, 0.6, 3 / 8 }, { { type = "hemisphere", surface = true }, 1, 0.5 },
    { { type = "circle", axis = { 0, 0, 1 } }, 1, 0 },
  } do
    local particles = list(fx.emitter { shape = case[1] }:emit(20000))
    near(mean(particles, square), case[2], 0.03 * case[2], case[1].type)
    near(mean(particles, function(p) return p.y end), case[3], 0.015, case[1].type)
  end
end)

test("an image gives births by its alpha, in its colours", function()
  local image = fx.image { width = 2 }:set_pixel(0, 0, "#f00"):set_pixel(1, 1, 0, 1, 0, 1 / 3)
  local particles = list(fx.emitter {
    shape = { type = "image", image = image, width = 4, colors = true } }:emit(8000))
  near(mean(particles, function(p) return p.r end), 0.75, 0.02)
  for _, p in ipairs(particles) do equal(p.x <= 0 and p.y >= 0, p.r == 1) end
end)

test("normals come from the surface or the velocity", function()
  local box = { type = "box", size = { 1, 2, 3 }, surface = true }
  for p in fx.emitter { shape = box, outward = 1 }:emit(200):particles() do
    near(2 * p.x * p.nx + p.y * p.ny + p.z * p.nz / 1.5, 1, 1e-5)
    near({ p.vx, p.vy, p.vz }, { p.nx, p.ny, p.nz }, 1e-5)
  end
  for p in fx.emitter { shape = box, normals = "velocity", spread = 2 }:emit(200):particles() do
    near({ p.vx, p.vy, p.vz }, { p.nx, p.ny, p.nz }, 1e-5)
  end
end)

test("timing is the same at any frame rate", function()
  for _, fps in ipairs { 1, 7, 60 } do
    local timed = fx.emitter { life = 99, rate = 10, delay = 0.5, duration = 1 }
    local bursts = fx.emitter { life = 99, duration = 1.2, repeats = true,
      bursts = { { count = 5 }, { time = 0.25, count = 2, cycles = 3, interval = 0.1 } } }
    local warm = fx.emitter { life = 99, rate = 10, prewarm = 2 }
    run(3, fps)
    equal(timed.count, 10)
    near(list(timed)[10].age, 1.5, 1e-4)
    equal(bursts.count, 33)
    near(mean(list(bursts), function(p) return p.y end), 1.8 - 0.35 * 6 / 11, 1e-4)
    equal(warm.count, 50)
  end
end)

test("a burst shows in frame 0, finishes and restarts", function()
  local e = fx.emitter { bursts = { count = 4 } }
  assert(not e.finished)
  fx.screenshot()
  equal(e.count, 4)
  fx.step(1)
  assert(e.finished)
  e:set { x = 5 }:restart()
  fx.step(0.1)
  equal(list(e)[1].x, 5)
  equal(e.count, 4)
end)

test("distance and inherited velocity", function()
  local e = fx.emitter { per_distance = 2, speed = 0, life = 99 }
  local carried = fx.emitter { rate = 1, speed = 0, inherit = 0.5 }
  e.x, carried.x = 3, 3
  fx.step(1)
  fx.step(0.5)
  equal(e.count, 6)
  for i, p in ipairs(list(e)) do near(p.x, i / 2, 1e-5) end
  near(list(carried)[1].vx, 1.5, 1e-5)
end)

test("local particles move and turn with their emitter", function()
  t.flat_view()
  local e = fx.emitter { material = fx.material(), space = "local", size = 2, speed = 10, life = 9 }
  e:emit(1)
  fx.step(1)
  e:set { x = 20, orientation = { 0, 0, math.pi / 2 } }
  near(t.bounds(fx.screenshot()), { 41, 31, 43, 33 }, 0)
  near(list(fx.emitter { orientation = { 0, 0, math.pi / 2 } }:emit(1))[1].vx, -1, 1e-6)
end)

test("children start at their parent's true birth and death", function()
  local born, left = fx.emitter { speed = 0, life = 9 }, fx.emitter { speed = 0, life = 9,
    inherit = 1 }
  fx.emitter { rate = 1, duration = 1, life = 0.5, speed = 4, x = 2, acceleration = { 0, -2 },
    on_birth = { emitter = born, count = 2 }, on_death = { emitter = left, count = 3 } }
  run(2, 1.5)
  equal(born.count, 2)
  equal(left.count, 3)
  local a, b = list(born)[1], list(left)[1]
  near({ a.x, a.y, a.age }, { 2, 0, 1 }, 1e-4)
  near({ b.vy, b.age, b.y }, { 3, 0.5, 1.75 + 1.5 }, 1e-4)
end)

test("emit_from compiles, and agrees with the interpreter", function()
  local results = {}
  for i, compile in ipairs { true, false } do
    local child = fx.emitter { seed = 1, speed = 0, life = 9, inherit_color = true }
    local parent = fx.emitter { seed = 2, shape = "box", color = "#f00", compile = compile,
      update = function(p, _, own)
        if p.x > 0 then child:emit_from(p, p.id % 3) end
        if p.id == 7 then own:emit_from(p) end
      end }:emit(300)
    fx.step(0.1)
    equal(parent.compiled, compile)
    equal(parent.count, 301)
    results[i] = list(child)
    parent:remove()
  end
  assert(#results[1] > 100)
  equal(#results[1], #results[2])
  for i, p in ipairs(results[1]) do near({ p.x, p.g, p.age }, { results[2][i].x, 0, 0.1 }, 1e-6) end
end)

test("every preset compiles, takes overrides and goes", function()
  for name, preset in pairs(fx.presets) do
    local effect = preset { position = { 1, 2, 3 }, scale = 2, seed = 5 }
    run(0.2, 30)
    assert(effect.count > 0 and effect.compiled and effect.seed == 5, name)
    effect.x = 4
    near(effect.position, { 4, 2, 3 }, 0)
    effect:remove()
  end
  local fire = fx.presets.fire { smoke = false, embers = { rate = 3 }, rate = 7 }
  fx.step(1)
  near({ fire.smoke.count, fire.embers.rate, fire.flames.rate }, { 0, 3, 7 }, 0)
  t.fails(function() fx.presets.rain { rat = 1 } end, "did you mean 'rate'")
  equal(fx.find "rain.drops", nil)
end)
