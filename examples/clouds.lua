-- One cloud, shaded four ways, while the light and the camera circle. From the left: unlit; by each
-- particle's own normal; each particle as a ball; and the two blended.
fx.world { background = "#28487c", ambient = "#4a5a80" }
local sun = fx.light { color = "#fff0d8", intensity = 1.25 }

local puffs = fx.texture("spritefx:smoke.png", { grid = { 8, 8 } })
local clouds = {}
for i, shading in ipairs { "flat", "particle", "sphere", "blended" } do
  clouds[i] = fx.emitter { material = fx.material { texture = puffs, shading = shading },
    seed = 1, space = "local", life = math.huge, speed = 0, size = { 0.6, 1 }, frame = { 1, 64 },
    rotation = { 0, 6.3 }, shape = { type = "sphere", radius = 0.7, surface = true },
    color = "#ffffffb0" }:emit(260)
end

function fx.update(_, t)
  local angle = t * 0.25
  local c, s = math.cos(angle), math.sin(angle)
  fx.camera { position = { 10.6 * s, 1, 10.6 * c }, fov = 0.52 }
  sun.direction = { math.cos(t * 0.6 - 1.2), -0.6, -math.sin(t * 0.6 - 1.2) }
  -- The row keeps facing the camera, and the clouds themselves do not turn.
  for i, cloud in ipairs(clouds) do
    cloud.position = { (i - 2.5) * 2.5 * c, 0, (2.5 - i) * 2.5 * s }
  end
end
