local t = require "support"
local test, near, equal, fails = t.test, t.near, t.equal, t.fails

test("keys read back as they were set", function()
  local e = fx.emitter { rate = 0.7, life = { 1, 2 }, speed = 3, color = "#ff000080",
    shape = { type = "cone", radius = 2 }, position = { x = 1, y = 2 }, fields = { heat = 0.1 } }
  equal(e.rate, 0.7)
  equal(e.speed, 3)
  near(e.life, { 1, 2 }, 0)
  near(e.color, { 1, 0, 0, 128 / 255 }, 1e-6)
  near({ e.x, e.position.y, e.position[3] }, { 1, 2, 0 }, 0)
  equal(e.fields.heat, 0.1)
  local copy = fx.emitter { shape = e.shape, life = e.life, color = e.color, fields = e.fields }
  equal(copy.shape.radius, 2)
  equal(copy.material, e.material)
end)

test("no assignment is lost", function()
  local lamp, sun = fx.light(), fx.light { direction = { 0, -1 } }
  fails(function() lamp.position.x = 1 end, "properties.lua:", "'position'")
  fails(function() lamp.color[1] = 0 end, "'color'")
  fails(function() sun.x = 1 end, "no position")
  fails(function() fx.emitter().fields = {} end, "fixed")
  fails(function() fx.emitter().count = 1 end, "only be read")
  fails(function() fx.sprite = nil end, "cannot be replaced")
  fails(function() fx.udpate = print end, "did you mean 'update'")
end)

test("a failed change changes nothing", function()
  local sprite = fx.sprite { x = 1 }
  fails(function() sprite:set { x = 2, rotation = "left" } end, "'rotation'", '"left"')
  fails(function() sprite:set { x = 2, frame = 9 } end, "no frame 9")
  equal(sprite.x, 1)
  fails(function() fx.sprite { name = "ghost", size = -1 } end, "'size'")
  equal(fx.find "ghost", nil)
end)

test("mistakes name the nearest valid word", function()
  fails(function() fx.emitter { lifetime = 1 } end, "did you mean 'life'")
  fails(function() return fx.light().colour end, "did you mean 'color'")
  fails(function() fx.material { blend = "additive" } end, 'did you mean "add"')
  fails(function() fx.emitter { shape = { type = "box", radius = 1 } } end, "box", "'radius'")
  fails(function() fx.emitter { gravity = 1 } end, "did you mean 'acceleration'")
  fails(function() fx.sprite { position = { x = 1, y = 2, Z = 3 } } end, "did you mean 'z'")
  fails(function() fx.key_down "Left" end, "did you mean 'left'")
  fails(function() return fx.sprte end, "did you mean 'sprite'")
end)

test("wrong values are refused", function()
  fails(function() fx.sprite { x = 0 / 0 } end, "finite")
  fails(function() fx.sprite { color = { 255, 0, 0 } } end, "not to 255")
  fails(function() fx.sprite { position = { 1, 2, 3, 4 } } end, "a list of 4")
  fails(function() fx.sprite { material = fx.light() } end, "fx.material", "a light")
  fails(function() fx.sprite { 1, 2 } end, "named keys")
  fails(function() fx.emitter { life = { 2, 1 } } end, "min above its max")
  fails(function() fx.light { position = { 0, 0 }, direction = { 1, 0 } } end, "not both")
  fails(function() fx.camera { near = 5, far = 1 } end, "less than")
  fails(function() fx.sprite().set {} end, "colon")
end)

test("an object has one handle, and a removed one says so", function()
  local sprite = fx.sprite { name = "a", material = fx.material { shininess = 5 } }
  collectgarbage()
  equal(fx.find "a", sprite)
  equal(sprite.material.shininess, 5)
  sprite:remove()
  sprite:remove()
  fails(function() sprite.x = 1 end, "removed")
end)

test("fx.update sees each step", function()
  local seen = {}
  function fx.update(dt, now) seen = { dt, now, fx.time() } end
  fx.step(0.5)
  fx.step(0.25)
  near(seen, { 0.25, 0.75, 0.75 }, 0)
  function fx.update() fx.step(1) end
  fails(function() fx.step(1) end, "fx.step cannot")
  fx.update = nil
end)
