-- 200,000 particles with a swirl, a sine and a bounce. The argument "interpreted" turns the
-- compiler off.
local swirl, wind = 2.5, 0.5

fx.emitter {
  visible = false, life = math.huge, speed = { 1, 4 }, spread = 1,
  compile = arg[1] ~= "interpreted",
  update = function(p, dt)
    local pull = swirl / (1 + p.x * p.x + p.z * p.z)
    p.vx = p.vx + (wind * math.sin(p.y * 3) - p.z * pull) * dt
    p.vz = p.vz + p.x * pull * dt
    p.vy = p.vy - 9.8 * dt
    if p.y < 0 then p.y, p.vy = 0, -p.vy * 0.5 end
  end,
}:emit(200000)
