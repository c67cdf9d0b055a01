local t = require "support"
local test, near, equal, at, list = t.test, t.near, t.equal, t.at, t.list

local function mean(particles, measure)
  local sum = 0
  for _, p in ipairs(particles) do sum = sum + measure(p) end
  return sum / #particles
end

local function radius(p) return math.sqrt(p.x ^ 2 + p.y ^ 2 + p.z ^ 2) end
local function burst(keys) return list(fx.emitter(keys):emit(20000)) end

test("drag and acceleration follow the closed form at any rate", function()
  for _, steps in ipairs { 1, 7, 500 } do
    local e = fx.emitter { life = 9, speed = 4, drag = 1.5, acceleration = { 0, -3 }, spin = 2 }
    e:emit(1)
    for _ = 1, steps do fx.step(2 / steps) end
    local p, fading = list(e)[1], math.exp(-3)
    near({ p.y, p.vy, p.rotation, p.age }, { -4 + 4 * (1 - fading), -2 + 6 * fading, 4, 2 }, 1e-3)
  end
end)

test("a stream is the same at any frame rate", function()
  local function stream(fps)
    local e = fx.emitter { seed = 5, rate = 97, life = { 0.3, 0.8 }, speed = { 1, 3 }, spread = 1,
      acceleration = { 1, 0 } }
    for _ = 1, fps do fx.step(1 / fps) end
    return list(e), e:remove()
  end
  local slow, fast = stream(3), stream(144)
  equal(#slow, #fast)
  assert(#slow > 40)
  for i, p in ipairs(slow) do
    near({ p.id, p.x, p.y, p.age }, { fast[i].id, fast[i].x, fast[i].y, fast[i].age }, 1e-4)
  end
end)

test("shapes are filled evenly", function()
  local ball = burst { shape = { type = "sphere", radius = 2 } }
  near(mean(ball, radius), 1.5, 0.02)
  local shell = burst { shape = { type = "sphere", radius = 2, surface = true } }
  near({ mean(shell, radius), mean(shell, function(p) return p.z ^ 2 end) }, { 2, 4 / 3 }, 0.03)
  local box = burst { shape = { type = "box", size = { 2, 4, 0 } } }
  near(mean(box, function(p) return p.x ^ 2 + p.y ^ 2 + p.z ^ 2 end), (4 + 16) / 12, 0.03)
  local cone = burst { direction = { 1, 0 }, shape = { type = "cone", radius = 1, height = 4 } }
  near(mean(cone, function(p) return p.x end), 3, 0.03)
  for _, p in ipairs(cone) do assert(p.y ^ 2 + p.z ^ 2 <= (p.x / 4) ^ 2 + 1e-4) end
end)

test("spread and ranges are even", function()
  local sheet = fx.material { texture = fx.texture(fx.image { width = 4 }, { grid = { 4, 1 } }) }
  local spray = burst { spread = 1, life = { 1, 3 }, material = sheet, frame = { 2, 4 } }
  near(mean(spray, function(p) return p.vy end), (1 + math.cos(1)) / 2, 0.005)
  near(mean(spray, function(p) return p.life end), 2, 0.02)
  near(mean(spray, function(p) return p.frame == 4 and 1 or 0 end), 1 / 3, 0.02)
  for _, p in ipairs(spray) do assert(p.vy >= math.cos(1) - 1e-5) end
end)

test("a burst never kills, and deaths keep the order", function()
  local e = fx.emitter { max = 1000, life = { 0.1, 1 } }:emit(900):emit(900)
  equal(e.count, 1000)
  equal(list(e)[1].id, 1)
  local survivors = {}
  for p in e:particles() do if p.life > 0.5 then survivors[#survivors + 1] = p.id end end
  fx.step(0.5)
  equal(e.count, #survivors)
  for i, p in ipairs(list(e)) do equal(p.id, survivors[i]) end
  equal(e:clear().count, 0)
end)

test("teleporting leaves no trail", function()
  local e = fx.emitter { rate = 100, speed = 0 }
  e:teleport { 50, 0 }
  fx.step(0.5)
  equal(e.count, 50)
  for p in e:particles() do equal(p.x, 50) end
end)

test("emitters have streams of their own", function()
  local a, b = fx.emitter { spread = 3 }:emit(1), fx.emitter { spread = 3 }:emit(1)
  assert(list(a)[1].vx ~= list(b)[1].vx)
  math.random()
  equal(list(fx.emitter { spread = 3, seed = a.seed }:emit(1))[1].vx, list(a)[1].vx)
end)

test("size and colour follow the particle's life", function()
  t.flat_view()
  for _, primitive in ipairs { "quad", "geometry", "point" } do
    local e = fx.emitter { material = fx.material(), size = 10, speed = 0, life = 4,
      primitive = primitive, size_over_life = { 1, 3, 0 }, color_over_life = { "#f00", "#00f" } }
    e:emit(1)
    fx.step(1)
    local image = fx.screenshot()
    near(t.bounds(image), { 22, 22, 42, 42 }, 0)
    near(at(image, 0, 0), { 191, 0, 64 }, 1)
    e:remove()
  end
end)

test("rate and material change while it runs", function()
  t.flat_view()
  local e = fx.emitter { rate = 10, life = 9, speed = 0, size = 20, frame_rate = 1 }
  fx.step(1)
  e:set { rate = 30,
    material = fx.material { texture = fx.texture(t.quarters(8), { grid = { 2, 2 } }) } }
  fx.step(1)
  equal(e.count, 40)
  near(at(fx.screenshot(), 0, 0), t.RED, 0)
  e.rate = 0
  fx.step(2.01)
  near(at(fx.screenshot(), 0, 0), t.BLUE, 0)
end)

test("update runs before motion, and spawn once", function()
  local e = fx.emitter { speed = 0, fields = { seen = -1, births = 0 },
    spawn = function(p) p.births = p.births + 1 end,
    update = function(p) p.seen, p.vx = p.age, 2 end }:emit(1)
  fx.step(0.25)
  fx.step(0.25)
  local p = list(e)[1]
  near({ p.seen, p.births, p.x }, { 0.25, 1, 1 }, 0)
end)

test("an emitter lives on without a reference", function()
  fx.emitter { name = "dust", rate = 10, life = 9, update = function(p) p.size = 7 end }
  for _ = 1, 3 do
    collectgarbage()
    fx.step(1)
  end
  equal(list(fx.find "dust")[1].size, 7)
end)
