-- Each preset, on a stage. Name one after `--`, or press space for the next.
local STAGES = {
  { "fire", distance = 5, height = 1.4 },
  { "flamethrower", distance = 8, height = 1.8, position = { -3.2, 1, 0 } },
  { "smoke", distance = 9, height = 2.4, daylight = true },
  { "explosion", distance = 11, height = 2.4, position = { 0, 1.5, 0 } },
  { "sparks", distance = 6, height = 1, position = { -1.8, 0, 0 } },
  { "fireworks", distance = 15, height = 4.8 },
  { "rain", distance = 7, height = 1.4 },
  { "snow", distance = 7, height = 2 },
  { "fountain", distance = 6.5, height = 1.6 },
  { "cloud", distance = 8, height = 3.2, position = { 0, 3, 0 }, daylight = true },
  { "magic", distance = 5.5, height = 1.4 },
}

fx.world { bloom = 0.35, tone_mapping = "soft" }
fx.sprite { size = 60, facing = { 0, 1, 0 }, material = fx.material { tile = 18, specular = "#555",
  texture = "../assets/cobbles.png", normal_map = "../assets/cobbles_normal.png" } }
local sky = fx.light { direction = { 0.8, -0.7, -0.35 } }

local effect

local function show(number)
  local stage = STAGES[number]
  if effect then effect:remove() end
  effect, fx.state.shown = fx.presets[stage[1]] { position = stage.position }, number
  fx.camera { position = { 0, stage.height + 0.6, stage.distance }, target = { 0, stage.height, 0 },
    fov = 0.7 }
  fx.world(stage.daylight and { background = "#4a7ab8", ambient = "#66789a" }
    or { background = "#070912", ambient = "#222838" })
  sky:set(stage.daylight and { color = "#fff0dc", intensity = 1.15 }
    or { color = "#8098d0", intensity = 0.35 })
end

for number, stage in ipairs(STAGES) do
  if stage[1] == arg[1] then fx.state.shown = fx.state.shown or number end
end
show(fx.state.shown or 1)

function fx.update()
  if effect.finished then effect:restart() end
end

function fx.key_pressed(key)
  if key == "space" then show(fx.state.shown % #STAGES + 1) end
end
