-- A hundred thousand particles on orbits, drawn as points. The ellipses turn a little further
-- with each step outwards, and where they crowd together the spiral arms appear.
fx.camera { position = { 0, 4.6, 6 }, target = { 0, -0.4, 0 } }
fx.world { background = "#020208" }

twist = 1.45

local function orbit(p, dt)
  p.angle = p.angle + dt * 0.5 / (p.radius + 0.6)
  local along, across = p.radius * math.cos(p.angle), 0.74 * p.radius * math.sin(p.angle)
  local c, s = math.cos(p.radius * twist), math.sin(p.radius * twist)
  p.x, p.z = along * c - across * s + p.stray_x, along * s + across * c + p.stray_z
end

local function scatter(width) return (math.random() - math.random()) * width end

local function spawn(p)
  p.radius, p.angle = 5.6 * math.random() ^ 1.1 * math.random() ^ 0.4, math.random() * 2 * math.pi
  p.stray_x, p.stray_z = scatter(0.3), scatter(0.3)
  p.y = scatter(0.06 + 0.3 * math.exp(-p.radius * 1.5))
  local outer = fx.smoothstep(0, 2.4, p.radius)
  p.r, p.g, p.b = fx.mix(1, 0.42, outer), fx.mix(0.75, 0.55, outer), fx.mix(0.5, 1, outer)
  p.a = p.a * (0.1 + outer * math.random() ^ 5)
  if math.random() < 0.05 * outer then p.r, p.g, p.b = 1, 0.4, 0.7 end
  orbit(p, 0)
end

local function disc(keys)
  return fx.emitter { life = math.huge, speed = 0, spawn = spawn, update = orbit,
    fields = { radius = 0, angle = 0, stray_x = 0, stray_z = 0 } }:set(keys)
end

disc { material = fx.material { blend = "add" }, primitive = "point", size = 1,
  color = { 1, 1, 1, 0.6 } }:emit(100000)
disc { material = fx.material { blend = "add", texture = "spritefx:glow.png" }, size = 0.6,
  color = { 1, 1, 1, 0.06 } }:emit(3000)
