-- A timeline of tweens: a spot light searches for the owl, and when it finds it the sparks go up.
fx.camera { position = { 0, 2.2, 8 }, target = { 0, 1.5, 0 }, fov = 0.65 }
fx.world { ambient = "#141828", bloom = 0.3, tone_mapping = "soft" }

local function carved(name, tile)
  local path = "../assets/" .. name
  return fx.material { texture = path .. ".png", normal_map = path .. "_normal.png", tile = tile }
end
fx.sprite { material = carved("bricks", { 4, 2 }), size = { 16, 8 }, position = { 0, 4, -1 },
  facing = { 0, 0, 1 } }
fx.sprite { material = carved("cobbles", { 5, 3 }), size = { 16, 10 }, z = 4, facing = { 0, 1, 0 } }
fx.sprite { material = carved "owl", size = 3, pivot = { 0.5, 0 }, facing = "upright" }

local beam = fx.light { spot = 0.16, position = { 0, 5, 7 }, direction = { -0.6, -0.4, -1 } }

-- Its particles are born on the owl's own shape, in the owl's own colours.
local dust = fx.emitter { material = fx.material { texture = "spritefx:glow.png", blend = "add" },
  position = { 0, 1.5, 0.05 }, life = { 0.8, 2.4 }, speed = { 0.1, 1 }, outward = 0.7, drag = 1,
  shape = { type = "image", image = "../assets/owl.png", width = 3, colors = true },
  size = 0.04, color_over_life = { { 2, 1.8, 1.4 }, "#ffb060", "#ff401000" },
  update = fx.rules.turbulence { strength = 2.5, size = 1.2 } }

fx.timeline(function()
  while true do
    fx.wait(fx.tween(beam, 1.2, { direction = { 0.55, -0.35, -1 } }, { ease = "in_out_sine" }))
    fx.wait(fx.tween(beam, 0.6, { direction = { 0, -0.48, -1 } }, { ease = "out_back" }))
    dust:emit(9000)
    fx.tween(beam, 0.4, { spot = 0.27, color = "#ffd090", intensity = 1.8 }, { ease = "out_cubic" })
    fx.wait(2.5)
    fx.wait(fx.tween(beam, 1, { spot = 0.16, color = "#fff", intensity = 1,
      direction = { -0.6, -0.4, -1 } }, { ease = "in_out_quad" }))
  end
end)
