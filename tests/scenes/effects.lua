local t = require "support"
local test, near, equal, at = t.test, t.near, t.equal, t.at

local function still(material, keys)
  return fx.emitter { material = fx.material(material), speed = 0, life = 10, size = 40 }:set(keys)
end

test("each shading lights by its own normal", function()
  t.flat_view { ambient = "#000" }
  fx.light { direction = { -1, 0, 0 } }
  local e = still({}, { spawn = function(p) p.nx, p.ny, p.nz = 3, 4, 0 end }):emit(1)
  local x, z = 0.525, math.sqrt(1 - 0.525 ^ 2 - 0.025 ^ 2)
  local blended = (0.6 + 0.3 * x) / math.sqrt((0.6 + 0.3 * x) ^ 2 + 0.7925 ^ 2 + (0.3 * z) ^ 2)
  for shading, lit in pairs { particle = 0.6, sphere = x, blended = blended } do
    e.material.shading = shading
    near(at(fx.screenshot(), 10, 0)[1], t.level(lit), 1, shading)
  end
  e.material:set { shading = "particle", translucency = 1 }
  near(at(fx.screenshot(), 10, 0)[1], t.level(0.8), 1)
  e.material:set { translucency = 0, normal_map = fx.image { width = 1, color = { 0, 0.5, 0.5 } } }
  near(at(fx.screenshot(), 10, 0)[1], 0, 0)
end)

test("particles sort across emitters and sprites", function()
  t.flat_view { linear = false }
  local function layers(color, depths)
    still({}, { color = color, spawn = function(p) p.z = depths[p.id] end }):emit(#depths)
  end
  layers({ 1, 0, 0, 0.5 }, { 4, -2 })
  layers({ 0, 1, 0, 0.5 }, { -5, 1 })
  fx.sprite { size = 40, z = 2, color = { 0, 0, 1, 0.5 } }
  near(at(fx.screenshot(), 0, 0), { 255 * 9 / 16, 255 * 5 / 32, 255 / 4 }, 2)
end)

test("mingled emitters take a bounded number of draw calls", function()
  local shared = fx.material()
  for i = 1, 50 do
    fx.emitter { material = shared, shape = "box", size_over_life = { i } }:emit(20)
  end
  fx.screenshot()
  equal(fx.stats().draw_calls, 1)
  fx.emitter { shape = "box" }:emit(5000)
  fx.screenshot()
  assert(fx.stats().draw_calls <= 256)
end)

test("keyed curves ease, and emission outlasts the light", function()
  t.flat_view { ambient = "#000" }
  still({ lit = true }, { size_over_life = { { 0, 0 }, { 0.5, 1, ease = "in_quad" } },
    emissive_over_life = { { 0.2, "#f00" }, { 0.3, "#00f" } } }):emit(1)
  fx.step(2.5)
  near(t.bounds(fx.screenshot()), { 27, 27, 37, 37 }, 0)
  near(at(fx.screenshot(), 0, 0), { 127.5, 0, 127.5 }, 1)
  t.fails(function() fx.emitter { size_over_life = { { 0, 1, ease = "quad_out" } } } end, "easing")
end)

test("frames cross-fade within a particle's own animation", function()
  t.flat_view { linear = false }
  local sheet = fx.texture(t.quarters(2), { grid = { 2, 2 } })
  still({ texture = sheet, frame_blend = true }, { animations = 2, plays = 1, size = 1,
    spawn = function(p) p.x, p.y = p.id - 32.5, 0.5 end }):emit(64)
  fx.step(8.75)
  local picture, seconds = fx.screenshot(), 0
  for x = -32, 31 do
    local pixel = at(picture, x, 0.5)
    near(pixel, pixel[3] > 0 and { 64, 64, 191 } or { 191, 64, 0 }, 1)
    seconds = seconds + (pixel[3] > 0 and 1 or 0)
  end
  near(seconds, 32, 14)
end)

test("stretching reaches back along the velocity", function()
  t.flat_view()
  still({}, { size = 4, speed = 100, direction = { 1, 0 }, stretch = 0.2 }):emit(1)
  near(t.bounds(fx.screenshot()), { 10, 30, 34, 34 }, 0)
end)

test("a trail follows the flight at any frame rate", function()
  t.flat_view()
  for _, fps in ipairs { 1, 50 } do
    local e = still({}, { size = 3, position = { -25, -20 }, direction = { 1, 2 },
      speed = 25 * 5 ^ 0.5,
      acceleration = { 0, -40 }, trail =
      { length = 1.5, segments = 16, taper = 0, fade = 0 } }):emit(1)
    for _ = 1, 2 * fps do fx.step(1 / fps) end
    local picture = fx.screenshot()
    for time = 0.15, 2, 0.1 do
      near(at(picture, 25 * time - 25, 50 * time - 20 * time ^ 2 - 20)[1], time > 0.5 and 255 or 0,
        0)
    end
    near(at(picture, 5, 0)[1], 0, 0)
    e:remove()
  end
end)

test("a ribbon joins its particles", function()
  t.flat_view()
  still({}, { ribbon = true, size = 4, spawn = function(p) p.x = 20 * p.id - 40 end }):emit(3)
  near(t.bounds(fx.screenshot()), { 12, 30, 52, 34 }, 0)
  near(at(fx.screenshot(), 10, 0), t.WHITE, 0)
end)

test("soft edges fade with the distance to a solid", function()
  t.flat_view { linear = false }
  fx.sprite { size = { 32, 64 }, x = 16, z = -1, color = "#000" }
  still({ soft_edges = 4 }):emit(1)
  near(at(fx.screenshot(), 5, 0)[1], 255 * fx.smoothstep(0, 4, 1), 1)
  near(at(fx.screenshot(), -5, 0)[1], 255, 0)
end)

test("haze shifts what is behind it and not what is in front", function()
  t.flat_view()
  fx.sprite { size = 10, z = -1 }
  local haze = still({ distortion = 6, normal_map = fx.image { width = 1,
    color = { 1, 0.5, 0.5 } } })
  haze:emit(1)
  near(t.bounds(fx.screenshot()), { 33, 27, 43, 37 }, 0)
  fx.sprite { size = 10, z = 1, color = "#f00" }
  near(at(fx.screenshot(), -4, 0), t.RED, 0)
end)

test("particles cast light", function()
  t.flat_view { ambient = "#000" }
  fx.sprite { size = 64, material = fx.material { lit = true } }
  still({}, { size = 0, position = { 0.5, -0.5, 3 }, color = { 0, 1, 0, 0.5 },
    light = { count = 2, intensity = 0.1, attenuation = { 1, 0, 1 } } }):emit(40)
  near(at(fx.screenshot(), 0, 0), { 0, t.level(40 * 0.5 * 0.1 / 10), 0 }, 1)
end)

test("a spot light has the angle that it is given", function()
  t.flat_view { ambient = "#000" }
  fx.sprite { size = 64, material = fx.material { lit = true } }
  fx.light { spot = math.atan(0.5), spot_softness = 0, z = 40, direction = { 0, 0, -1 } }
  near(t.bounds(fx.screenshot()), { 12, 12, 52, 52 }, 0)
end)

test("exposure, tone mapping and bloom", function()
  t.flat_view { background = { 0.5, 0.5, 0.5 }, exposure = 8, tone_mapping = "reinhard" }
  local light = 8 * t.linear(0.5)
  near(at(fx.screenshot(), 0, 0)[1], t.level(light / (1 + light)), 1)
  fx.world { exposure = 1, tone_mapping = "soft", bloom = 1 }
  near(at(fx.screenshot(), 0, 0)[1], 127.5, 1)
  fx.world { background = "#000", tone_mapping = "none", bloom_threshold = 0, bloom = 0.25 }
  fx.sprite { size = 4, color = "#808080" }
  local picture, sum = fx.screenshot(), 0
  for y = 0, 63 do
    for x = 0, 63 do sum = sum + t.linear((picture:get_pixel(x, y))) end
  end
  near(sum / (16 * t.linear(128 / 255)), 1.25, 0.06, "all the light")
  assert(at(picture, 5, 0)[1] > at(picture, 12, 0)[1])
end)

test("a preset has a position that serves wherever a vector does", function()
  local fire = fx.presets.sparks { position = { 1, 2, 3 } }
  fire.y = 5
  t.near(fx.sprite { position = fire.position }.position, { 1, 5, 3 }, 0)
  t.equal(fire.position.z, 3)
  t.fails(function() fire.position[1] = 0 end, "reads as a copy")
end)
