-- Three hundred thousand particles that cost the CPU nothing: their path runs in the vertex shader.
fx.camera { position = { 0, 3.4, 8.5 }, target = { 0, 2.6, 0 } }
fx.world { background = "#03030a", bloom = 0.4, bloom_threshold = 0.5, tone_mapping = "soft" }

local twist = fx.param("twist", 2.2, { min = 0, max = 8 })

fx.emitter { material = fx.material { blend = "add" }, primitive = "point", size = 1, rate = 50000,
  life = 6, prewarm = 6, shape = { type = "circle", radius = 1 }, speed = { 0.7, 0.9 },
  color_over_life = { "#ff602000", "#ff8030a0", "#ff3080a0", "#7040ffa0", "#30a0ffa0",
    "#20ffe000" },
  path = function(p, t)
    local height, now = p.vy * t, fx.time()
    local sheet = fx.noise(p.x * 1.3 + now * 0.1, height * 0.45 - now * 0.25, p.z * 1.3)
    local reach, turn = 0.25 + 0.11 * height ^ 2 + (0.2 + 0.35 * height) * sheet,
      twist * math.log(1 + height)
    local c, s = math.cos(turn) * reach, math.sin(turn) * reach
    p.x, p.y, p.z = p.x * c - p.z * s, height + 0.5 * sheet, p.x * s + p.z * c
  end }
