local t = require "support"
local test, near, equal, at = t.test, t.near, t.equal, t.at

local function quartered(keys)
  local material = fx.material { texture = fx.texture(t.quarters(16), { filter = "nearest" }) }
  return fx.sprite { material = material, size = 32 }:set(keys)
end

local function corners_are(top_left, top_right, bottom_left, bottom_right)
  local image = fx.screenshot()
  near(at(image, -8, 8), top_left, 0, "top left")
  near(at(image, 8, 8), top_right, 0, "top right")
  near(at(image, -8, -8), bottom_left, 0, "bottom left")
  near(at(image, 8, -8), bottom_right, 0, "bottom right")
end

test("every level of an unlit sprite comes out as it went in", function()
  local ramp = fx.image { width = 64, bits = 8, paint = function(x, y)
    local level = (y * 64 + x) % 256
    return level / 255, (255 - level) / 255, y / 255
  end }
  fx.sprite { material = fx.material { texture = ramp }, size = 64 }
  for _, linear in ipairs { true, false } do
    t.flat_view { linear = linear }
    equal(t.difference(fx.screenshot(), ramp, 0.5), 0, "share of wrong pixels")
  end
end)

test("rotation is anticlockwise and flips mirror, with every primitive", function()
  t.flat_view()
  for _, primitive in ipairs { "quad", "geometry", "point" } do
    local sprite = quartered { primitive = primitive }
    corners_are(t.RED, t.GREEN, t.BLUE, t.YELLOW)
    sprite.rotation = math.pi / 2
    corners_are(t.GREEN, t.YELLOW, t.RED, t.BLUE)
    sprite:set { rotation = 0, flip_x = true }
    corners_are(t.GREEN, t.RED, t.YELLOW, t.BLUE)
    sprite:set { flip_x = false, flip_y = true }
    corners_are(t.BLUE, t.YELLOW, t.RED, t.GREEN)
    sprite:remove()
  end
end)

test("quads and the geometry shader draw the same, tiny ones too", function()
  local material, sprites = fx.material { texture = t.quarters(8), blend = "add" }, {}
  for i = 1, 60 do
    sprites[i] = fx.sprite { material = material, size = i * i / 2000, rotation = i,
      flip_x = i % 2 == 0, position = { math.random() * 6 - 3, math.random() * 6 - 3, i % 3 } }
  end
  local quads = fx.screenshot()
  for _, sprite in ipairs(sprites) do sprite.primitive = "geometry" end
  near(t.difference(quads, fx.screenshot(), 3), 0, 0.002)
end)

test("size and pivot place the quad", function()
  t.flat_view()
  local wide = fx.material { texture = fx.image { width = 8, height = 4, color = "#fff" } }
  local sprite = fx.sprite { material = wide, size = 20 }
  near(t.bounds(fx.screenshot()), { 22, 27, 42, 37 }, 0)
  sprite.size = { height = 20 }
  near(t.bounds(fx.screenshot()), { 12, 22, 52, 42 }, 0)
  sprite:set { size = { 10, 20 }, pivot = { 0, 0 }, position = { 4, -2 } }
  near(t.bounds(fx.screenshot()), { 36, 14, 46, 34 }, 0)
  sprite.rotation = math.pi / 2
  near(t.bounds(fx.screenshot()), { 16, 24, 36, 34 }, 0)
end)

test("perspective shrinks with distance", function()
  fx.camera { position = { 0, 0, 4 }, fov = math.pi / 2 }
  local sprite = fx.sprite { size = 2 }
  near(t.bounds(fx.screenshot()), { 24, 24, 40, 40 }, 0)
  sprite.z = -4
  near(t.bounds(fx.screenshot()), { 28, 28, 36, 36 }, 0)
  near({ fx.camera:to_screen { 2, 4, -4 } }, { 40, 16 }, 1e-3)
  near(fx.camera:to_world(40, 16, sprite.position), { 2, 4, -4 }, 1e-4)
end)

test("points have pixel sizes and fall off with depth", function()
  local near_plane, far_plane, distance = 2, 20, 4
  fx.camera { position = { 0, 0, distance }, near = near_plane, far = far_plane }
  local point = fx.sprite { primitive = "point", size = { 40, 20 } }
  near(t.bounds(fx.screenshot()), { 12, 22, 52, 42 }, 0)
  point.falloff = true
  local depth = (far_plane + near_plane - 2 * far_plane * near_plane / distance)
    / (far_plane - near_plane)
  local box = t.bounds(fx.screenshot())
  near(box[3] - box[1], (1 - depth) * 40 / 2, 1)
end)

test("facing keeps a sprite upright or fixed", function()
  fx.camera { ortho = 64, position = { 0, 100 * math.sin(math.pi / 3), 50 } }
  local sprite = fx.sprite { size = 40 }
  near(t.bounds(fx.screenshot()), { 12, 12, 52, 52 }, 0)
  sprite.facing = "upright"
  near(t.bounds(fx.screenshot()), { 12, 22, 52, 42 }, 0)
  sprite.facing = { 0, 1, 0 }
  near(t.bounds(fx.screenshot())[2], 32 - 20 * math.sin(math.pi / 3), 0.5)
end)

test("blend modes follow their equations", function()
  local behind, over, alpha = t.linear(0.6), t.linear(0.4), 0.5
  local expected = {
    alpha = over * alpha + behind * (1 - alpha),
    add = behind + over * alpha,
    subtract = behind - over * alpha,
    multiply = behind * (over * alpha + 1 - alpha),
    screen = 1 - (1 - behind) * (1 - over * alpha),
    opaque = over,
  }
  t.flat_view { background = { 0.6, 0.6, 0.6 } }
  local sprite = fx.sprite { size = 20, color = { 0.4, 0.4, 0.4, alpha }, material = fx.material() }
  for blend, light in pairs(expected) do
    sprite.material.blend = blend
    near(at(fx.screenshot(), 0, 0)[1], t.level(light), 1, blend)
  end
  fx.world.linear = false
  sprite.material.blend = "alpha"
  near(at(fx.screenshot(), 0, 0)[1], 127.5, 1, "blending in sRGB")
end)

test("translucent sprites go back to front whatever their kind and material", function()
  t.flat_view { linear = false }
  local layers, materials = {}, { fx.material(), fx.material() }
  for i = 1, 12 do
    local color = { math.random(), math.random(), math.random(), 0.4 }
    layers[i] = { z = math.random() * 20, color = color }
    fx.sprite { size = 20, z = layers[i].z, color = color, static = i % 3 == 0,
      material = materials[i % 2 + 1] }
  end
  for _, side in ipairs { 1, -1 } do
    fx.camera.z = 100 * side
    table.sort(layers, function(a, b) return a.z * side < b.z * side end)
    local want = { 0, 0, 0 }
    for _, layer in ipairs(layers) do
      for c = 1, 3 do want[c] = want[c] * 0.6 + layer.color[c] * 0.4 * 255 end
    end
    near(at(fx.screenshot(), 0, 0), want, 2)
  end
end)

test("at one depth the later sprite is on top", function()
  t.flat_view()
  fx.sprite { size = 30, color = "#f00" }
  fx.sprite { size = 20, color = "#0f0", material = fx.material() }
  fx.sprite { size = 10, color = "#00f", material = fx.material { blend = "add" } }
  local image = fx.screenshot()
  near(at(image, 12, 0), t.RED, 0)
  near(at(image, 7, 0), t.GREEN, 0)
  near(at(image, 0, 0), { 0, 255, 255 }, 0)
end)

test("a solid covers older glow at its depth, and nothing that is nearer", function()
  fx.camera.z = 100
  fx.sprite { size = 50, color = "#f00", material = fx.material { blend = "add" } }
  fx.sprite { size = 50, color = "#0f0", material = fx.material() }
  for i = 1, 60 do
    fx.sprite { size = 50, z = -0.1,
      material = fx.material { blend = i % 2 == 0 and "add" or nil } }
  end
  near(at(fx.screenshot(), 0, 0), t.GREEN, 0)
end)

test("sprites in one slanted plane do not fight", function()
  fx.camera.position = { 3, 4, 7 }
  for _, facing in ipairs { { 0, 0, 1 }, { 0, 1, 0 }, "upright" } do
    local under = fx.sprite { size = 19, color = "#000", facing = facing, rotation = 0.3 }
    local over = fx.sprite { size = 5, x = facing ~= "upright" and 1 or 0, facing = facing }
    local both = fx.screenshot()
    under:remove()
    equal(t.difference(both, fx.screenshot(), 0), 0)
    over:remove()
  end
end)

test("a cut-out is solid or a hole", function()
  t.flat_view()
  local fade = fx.image { width = 64, paint = function(x) return 1, 0, 0, x / 63 end }
  fx.sprite { size = 64, z = 1, material = fx.material { texture = fade, cutout = 0.5 } }
  fx.sprite { size = 64, color = "#00f" }
  local image = fx.screenshot()
  near(at(image, -2, 0), t.BLUE, 0)
  near(at(image, 2, 0), t.RED, 1)
end)

test("static sprites cost no uploads and share a draw call", function()
  t.flat_view()
  local material = fx.material { texture = t.quarters(4) }
  for i = 1, 20000 do fx.sprite { material = material, static = true, x = i % 60 - 30 } end
  local mover = fx.sprite { material = material }
  for _ = 1, 500 do fx.sprite { material = material } end
  fx.screenshot()
  fx.screenshot()
  equal(fx.stats().uploaded_bytes, 0)
  equal(fx.stats().draw_calls, 1)
  equal(fx.stats().sprites, 20501)
  mover.y = 20.5
  near(t.bounds(fx.screenshot())[2], 11, 0)
  assert(fx.stats().uploaded_bytes > 0 and fx.stats().uploaded_bytes < 200)
end)

test("a sprite can change kind, hide and go", function()
  t.flat_view()
  fx.sprite { size = 10, static = true, name = "block" }
  collectgarbage()
  local block = fx.find "block"
  fx.screenshot()
  block:set { x = 20, color = "#f00" }
  near(at(fx.screenshot(), 20, 0), t.RED, 0)
  block:set { static = false, x = -20 }
  near(t.bounds(fx.screenshot()), { 7, 27, 17, 37 }, 0)
  block.visible = false
  near(at(fx.screenshot(), -20, 0), t.BLACK, 0)
  block:set { visible = true }:remove()
  near(at(fx.screenshot(), -20, 0), t.BLACK, 0)
  equal(fx.find "block", nil)
end)
