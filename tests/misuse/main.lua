-- Misuses every function and key in the engine's own tables. Each try must work, or raise an error
-- that names this file; and the scene must go on. The arguments are the number of random rounds,
-- which --seed chooses, and "random" for only those.
local api = require "spritefx.api"
local values = require "values"
local pick, tried, refused = values.pick, 0, 0

local function try(action, ...)
  local done, result = pcall(action, ...)
  tried, refused = tried + 1, refused + (done and 0 or 1)
  if not done and type(result) == "string" and result:find "OpenGL error" then error(result, 0) end
  return done and result
end

-- Anything that is kept up for long is small, since only faults are wanted here.
local MAKERS = {
  camera = function() return fx.camera end,
  world = function() return fx.world end,
  image = function() return fx.image { width = 4, color = "#fff8" } end,
  texture = function() return fx.texture(fx.image { width = 4, color = "#fff8" },
    { grid = { 2, 2 } }) end,
  emitter = function() return fx.emitter { max = 300, rate = 50 }:emit(3) end,
  terrain = function() return fx.terrain { size = 17, rings = 1 } end,
  water = function() return fx.water { size = 17, rings = 1 } end,
}
-- These end the run, wait for it, write files or are meant to take long.
local LEFT_OUT = { quit = true, seek = true, save = true, screenshot = true }

local function discard(object)
  pcall(function() object:remove() end)
end

-- A scene has one terrain and one water.
local function make(class)
  for _, old in ipairs((class.name == "terrain" or class.name == "water") and values.objects
    or {}) do
    if getmetatable(old) == class.name then old:remove() end
  end
  return (MAKERS[class.name] or fx[class.name])()
end

local function start_afresh()
  for _, object in ipairs(values.objects) do discard(object) end
  values.objects = {}
  fx.camera { position = { 0, 1, 9 }, target = { 0, 0, 0 }, ortho = false, fov = 1, near = 0.1,
    far = 99 }
  for _, class in ipairs(api.classes) do
    if class.name ~= "terrain" and class.name ~= "water" then
      table.insert(values.objects, make(class))
      discard(values.objects[#values.objects])
    end
    table.insert(values.objects, make(class))
  end
end

local function set_every_key(class)
  for _, property in ipairs(class.properties) do
    start_afresh()
    local object = make(class)
    table.insert(values.objects, object)
    for _, value in ipairs(values.all()) do
      local done, message = pcall(function() object[property.name] = value end)
      assert(done or message:find "misuse/%a+.lua:%d+: ", message)
      try(function() return object[property.name] end)
      if done then try(fx.step, 0.01) end
      if not MAKERS[class.name] or class.name == "emitter" then
        discard(try(fx[class.name], { [property.name] = value }))
      end
    end
  end
end

local function arguments()
  local list = { n = math.random(0, 5) }
  for i = 1, list.n do list[i] = values.any() end
  return table.unpack(list, 1, list.n)
end

local function keep(result)
  if type(result) == "userdata" and not io.type(result) then table.insert(values.objects,
    result) end
  if type(result) == "table" then discard(result) end
end

local function call_everything()
  for _, entry in ipairs(api.functions) do
    if not LEFT_OUT[entry.name] then keep(try(fx[entry.name], arguments())) end
  end
  for _, class in ipairs(api.classes) do
    for _, method in ipairs(class.methods) do
      for _, object in ipairs { pick(values.objects), try(make, class) or nil } do
        keep(object)
        if not LEFT_OUT[method.name] then
          keep(try(function() return object[method.name](object, arguments()) end))
        end
      end
    end
  end
  for _, library in ipairs { "rules", "paths", "ease" } do
    for _, name in ipairs(values.names(fx[library])) do
      local rule = try(fx[library][name], arguments())
      keep(try(fx.emitter, { rate = 20, [library == "paths" and "path" or "update"] = rule }))
    end
  end
end

local kept_particle
local MISCHIEF = {
  function(e) e:remove() end,
  function(e) e:emit(2) end,
  function(e) e:clear() end,
  function(e) e:restart():teleport { 1, 2 } end,
  function(e) e.update, e.spawn = nil, nil end,
  function(e) e.max = 0 end,
  function(e) e.trail = { segments = math.random(9) } end,
  function(e) e.path = function(p, t) p.x = t end end,
  function(e) for _ in e:particles() do e:emit(0) end end,
  function(e, p) e:emit_from(p, values.number()) end,
  function(_, p) kept_particle = p end,
  function() return kept_particle.x end,
  function(_, p) p[pick { "x", "vy", "age", "life", "size", "frame", "a",
    "nx" }] = values.number() end,
  function() discard(pick(values.objects)) end,
  function() keep(fx.emitter { rate = 30 }:emit(2)) end,
  function() fx.step(0.1) end,
  function() fx.screenshot() end,
  function() coroutine.yield() end,
  function() collectgarbage() end,
  function() error {} end,
  function() fx.update = nil end,
}

local function misbehave_in_callbacks()
  local first, second, e = pick(MISCHIEF), pick(MISCHIEF)
  local function mischief(p) first(e, p) second(e, p) return 0 end
  local place = pick { "update", "spawn", "frame", "height", "paint", "finaliser", "timeline" }
  e = fx.emitter { max = 12, rate = 20, life = 0.2 }
  keep(e)
  e.on_death = math.random(3) == 1 and { emitter = e } or nil
  if place == "update" or place == "spawn" then e[place] = mischief end
  if place == "frame" then fx.update = mischief end
  if place == "height" then keep(try(fx.terrain, { size = 17, rings = 0, height = mischief })) end
  if place == "paint" then try(fx.image, { width = 1, paint = mischief }) end
  if place == "finaliser" then setmetatable({}, { __gc = mischief }) end
  if place == "timeline" then try(fx.timeline, function() fx.wait() mischief() end) end
  try(coroutine.wrap(function() e:emit(3) fx.step(0.1) end))
  try(fx.step, 0.15)
  if place == "height" then try(fx.screenshot) end
  fx.update = nil
end

local function add_visible_things()
  local material = fx.material()
  keep(material)
  keep(fx.sprite { material = material })
  keep(MAKERS.emitter():set { material = material })
end

local function set_at_random()
  local class = pick(api.classes)
  local property = pick(class.properties)
  for _, object in ipairs(values.objects) do
    if getmetatable(object) == class.name then
      try(function() object[property.name] = values.likely(property) end)
    end
  end
end

for _, class in ipairs(arg[2] == "random" and {} or api.classes) do set_every_key(class) end
for round = 1, tonumber(arg[1]) do
  start_afresh()
  call_everything()
  try(fx.step, 0.02)
  start_afresh()
  for _ = 1, 8 do misbehave_in_callbacks() end
  start_afresh()
  add_visible_things()
  for _ = 1, 60 do set_at_random() end
  try(fx.step, pick { 0, 0.02, 0.3, 1000 })
  if round % 4 == 0 then try(fx.screenshot) end
end
start_afresh()
fx.screenshot()
assert(refused > tried / 10 and refused < tried * 0.9)
print(("%d tries, %d refused"):format(tried, refused))
