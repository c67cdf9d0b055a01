-- Small frames, with things made and removed in each. Prints the process's megabytes now and then.
local alive = {}

for frame = 1, 100000 do
  local place, wind = frame % 20 + 1, math.random()
  for _, old in ipairs(alive[place] or {}) do old:remove() end
  local material = fx.material { texture = fx.image { width = 4, color = "#fff8" } }
  alive[place] = { fx.sprite { material = material }, fx.light(),
    fx.emitter { rate = 60, color_over_life = { "#fff", "#f000" },
      update = function(p, dt) p.vx = p.vx + wind * dt end } }
  fx.step(1 / 60)
  fx.screenshot()
  if frame % 10000 == 0 then
    print(io.lines("/proc/self/statm")():match " (%d+)" / 256)
  end
end
