local t = require "support"
local test, near, equal = t.test, t.near, t.equal

test("every easing runs from 0 to 1, in a curve that compiles", function()
  for name, ease in pairs(fx.ease) do
    near({ ease(0), ease(1) }, { 0, 1 }, 1e-9, name)
    local curve = fx.curve { { 0.25, 2 }, { 0.75, 6, ease = name }, { 1, 0 } }
    local e = fx.emitter { spawn = function(p) p.x = curve(p.id / 8) end }:emit(8)
    local particles = t.list(e)
    near({ particles[1].x, particles[3].x, particles[7].x }, { 2, 2 + 4 * ease(0.25), 3 }, 1e-4,
      name)
    assert(e.compiled, e.fallback)
  end
  near({ fx.ease.out_quad(0.25), fx.ease.in_out_cubic(0.75) }, { 7 / 16, 15 / 16 }, 1e-9)
end)

test("a tween moves numbers, vectors and colours", function()
  local lamp, ends = fx.light { color = "#000" }, 0
  fx.tween(lamp, 2, { intensity = 5, position = { 4, 8 }, color = "#ff0000" },
    { ease = "in_quad", delay = 1, repeats = 2, yoyo = true, done = function() ends = ends
      + 1 end })
  fx.step(2)
  near({ lamp.intensity, lamp.y, lamp.color.r }, { 2, 2, 0.25 }, 1e-6)
  fx.step(1.5)
  near(lamp.x, 4 * 0.75 ^ 2, 1e-6)
  fx.step(9)
  near({ lamp.x, ends }, { 0, 1 }, 0)
  fx.tween(lamp, 1, { intensity = 0 }, { ease = "out_back" })
  fx.step(0.7)
  equal(lamp.intensity, 0)
  lamp:remove()
  fx.step(1)
  t.fails(function() fx.tween(fx.sprite(), 1, { flip_x = true }) end, "cannot move 'flip_x'")
end)

test("tweens round whole numbers, take over, and never hang", function()
  local e, box = fx.emitter { max = 0 }, { x = 0, y = 0 }
  fx.tween(e, 1, { max = 10 })
  fx.tween(box, 4, { x = 8 })
  fx.timeline(function() while true do fx.wait(fx.tween(box, 0, { y = 1 })) end end)
  fx.step(0.33)
  fx.tween(box, 0.5, { x = 0 })
  equal(e.max, 3)
  fx.step(1)
  near({ box.x, box.y }, { 0, 1 }, 0)
end)

test("a timeline keeps its time at any frame rate", function()
  for _, fps in ipairs { 1, 3, 60 } do
    local box, seen = { x = 0 }, nil
    local line = fx.timeline(function()
      fx.wait(0.3)
      fx.wait(fx.tween(box, 0.45, { x = 1 }))
      fx.tween(box, 1, { x = 3 })
      fx.wait(0.125)
      seen = box.x
    end)
    for _ = 1, fps do fx.step(1 / fps) end
    near({ box.x, seen }, { 1.5, 1.25 }, 1e-6)
    assert(line.finished)
  end
end)

test("a timeline that fails names its line and stops alone", function()
  local steps = 0
  fx.timeline(function() while true do fx.wait() steps = steps + 1 end end)
  fx.timeline(function() fx.wait(1) error "late" end)
  t.fails(function() fx.step(1) end, "timelines.lua:", "late")
  fx.step(1)
  equal(steps, 2)
end)
