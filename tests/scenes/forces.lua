local t = require "support"
local test, near, list = t.test, t.near, t.list

local function kick(rule, position)
  local e = fx.emitter { position = position, speed = 0, life = 9, update = rule }:emit(1)
  fx.step(1)
  assert(e.compiled, e.fallback)
  local p = list(e)[1]
  e:remove()
  return { p.vx, p.vy, p.vz }
end

test("an attractor follows an object, and a vortex turns anticlockwise", function()
  local sun = fx.light { x = 2 }
  local pull = fx.rules.attractor { position = sun, strength = 8, radius = 0 }
  near(kick(pull, { 0, 0 }), { 2, 0, 0 }, 1e-5)
  sun.position = { 0, -4 }
  near(kick(pull, { 0, 0 }), { 0, -0.5, 0 }, 1e-5)
  local swirl = fx.rules.vortex { axis = { 0, 0, 5 }, strength = 3, pull = 1, radius = 2 }
  near(kick(swirl, { 2, 0, 7 }), { -1, 3, 0 }, 1e-5)
  t.fails(function() fx.rules.vortex { power = 1 } end, "no key 'power'", "strength")
end)

test("turbulence has no divergence", function()
  local rule, divergence, shear, step = fx.rules.turbulence { speed = 0 }, 0, 0, 0.02
  for _ = 1, 30 do
    local place, sum = { math.random() * 9, math.random() * 9, math.random() * 9 }, 0
    for axis = 1, 3 do
      local ahead, behind = { table.unpack(place) }, { table.unpack(place) }
      ahead[axis], behind[axis] = place[axis] + step, place[axis] - step
      local slope = kick(rule, ahead)[axis] - kick(rule, behind)[axis]
      sum, shear = sum + slope, shear + math.abs(slope)
    end
    divergence = divergence + math.abs(sum)
  end
  assert(divergence < 0.05 * shear, divergence / shear)
end)

test("a perfect bounce keeps its energy, and newborns are caught", function()
  local e = fx.emitter { y = 2, life = 99, speed = 0, acceleration = { 0, -10 },
    update = fx.rules.bounce_plane { bounce = 1, friction = 0 } }:emit(1)
  local stream = fx.emitter { y = 0.2, rate = 600, direction = { 0, -1 }, speed = 30,
    update = fx.rules.bounce_sphere { radius = 0.1 } }
  for _ = 1, 300 do fx.step(1 / 30) end
  near(list(e)[1].y + list(e)[1].vy ^ 2 / 20, 2, 0.1)
  for p in stream:particles() do assert(p.y > 0 or p.age <= 1 / 30) end
end)

test("nothing tunnels through a plane or a ball", function()
  local e = fx.emitter { y = 3, life = 99, speed = { 0, 400 }, spread = 0.5, direction = { 0, -1 },
    acceleration = { 0, -30 }, drag = 0.3, update = fx.rules.all(
      fx.rules.bounce_sphere { position = { 0, 1.5 }, radius = 0.5 },
      fx.rules.bounce_plane { normal = { 0.2, 1 } }) }:emit(300)
  local ball = fx.emitter { y = 3, life = 99, speed = 900, direction = { 0, -1 },
    update = fx.rules.bounce_sphere { radius = 0.1, bounce = 0.25 } }:emit(1)
  for _ = 1, 90 do
    fx.step(1 / 30)
    for p in e:particles() do assert(0.2 * p.x + p.y > -1e-3, p.y) end
  end
  assert(e.compiled and ball.compiled)
  near(list(ball)[1].vy, 225, 0.01)
end)
