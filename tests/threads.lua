-- Gives the worker threads a share of everything that they ever do, for ThreadSanitizer.
local heights = fx.image { width = 256, paint = function(x, y) return (x * y) % 7 / 7 end }
fx.sprite { material = fx.material { height_map = heights, search = "cone" } }

local child = fx.emitter { life = 0.05, trail = { segments = 2 }, max = 40000, z = 99 }
local parent = fx.emitter { rate = 3e6, life = { 0.01, 0.05 }, spread = 3, z = 99,
  spawn = function(p) p.size = math.random() end,
  update = function(p, dt)
    p.vx = p.vx + heights:sample(p.x, p.y) * fx.noise(p.x, p.y) * dt
    child:emit_from(p)
  end }
for _ = 1, 4 do fx.step(1 / 60) end
assert(parent.compiled and parent.count > 70000 and child.count > 33000)
