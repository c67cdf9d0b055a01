-- A flight along a sunlit coast that never ends.
fx.world { ambient = "#66789c", sky = { zenith = "#2f68c0", horizon = "#c4dcf0" }, bloom = 0.15,
  tone_mapping = "soft" }
fx.light { direction = { 0.42, -0.26, 1 }, color = "#fff0d4", intensity = 1.35 }

local function shore_at(z) return 70 * fx.noise(z / 330, 0.3) end

local land = fx.terrain { size = 160, spacing = 1.25, rings = 3, texture_size = 16,
  height = function(x, z)
    local inland, hills, size = x - shore_at(z), 0, 1
    for _ = 1, 6 do
      hills = hills + (0.5 - 1.7 * math.abs(fx.noise(x / 210 / size, z / 210 / size, size))) * size
      size = size * 0.47
    end
    local rise = fx.smoothstep(-15, 210, inland)
    local shelf = 20 / (1 + math.exp(-inland / 30)) - 10
    return shelf + (hills + 0.3) * (3.5 + 75 * rise) + 28 * rise
  end,
  layers = {
    { color = "#f0dca8" },
    { color = "#7c9c3c", height = { 2.6, math.huge }, blend = 1.4 },
    { color = "#4c7434", height = { 14, 52 }, blend = 12 },
    { color = "#9c9084", height = { 3, math.huge }, slope = { 0.68, 2 } },
    { color = "#ffffff", height = { 78, math.huge }, slope = { 0, 0.8 }, blend = 8 },
  } }

fx.water { shallows = 3.5, spacing = 1, size = 112, clarity = 7, bump_size = 14, foam = 1.1,
  waves = {
    { direction = { 1, -0.6 }, height = 0.2, frequency = 0.33, speed = 1.3 },
    { direction = { 0.3, 1 }, height = 0.09, frequency = 0.52, speed = 1.7 },
    { direction = { 1, 0.5 }, height = 0.05, frequency = 0.85, speed = 2.1 },
  } }

function fx.update(_, t)
  local z = -t * 14
  local x = shore_at(z) - 42
  fx.camera { position = { x, math.max(land:height_at(x, z), 0) + 13, z }, fov = 0.8,
    target = { shore_at(z - 90) - 34, 7, z - 90 } }
end
