-- A preset's emitters, which move, stop and go as one.
local keys = require "spritefx.keys"

---Any other property is that of its first part, and each part is a property too.
---@class Effect
---@field position any
---@field emitting boolean
---@field count integer
---@field compiled boolean
---@field finished boolean
---@field parts table<string, userdata>
local Effect = {}

---@class Makings
---@field list userdata[]
---@field parts table<string, userdata>
---@field offsets table<userdata, number[]>
---@field main userdata
---@field position number[]

---@type table<Effect, Makings>
local makings = setmetatable({}, { __mode = "k" })

local AXES = { x = 1, y = 2, z = 3 }
local LETTERED = { __index = function(list, key) return rawget(list, AXES[key] or 0) end }

---Keys that only make sense for all the parts at once.
local SHARED = { emitting = true, visible = true, delay = true, duration = true, repeats = true,
  prewarm = true, space = true }

---@param made Makings
---@return userdata[] the parts that have not been removed
local function remaining(made)
  for i = #made.list, 1, -1 do
    if made.list[i]:is_removed() then table.remove(made.list, i) end
  end
  return made.list
end

---@param made Makings
---@param to any
local function move(made, to) made.position[1], made.position[2],
  made.position[3] = keys.xyz(to) end

---@param made Makings
---@param how string? the name of a method to move by
local function place(made, how)
  local x, y, z = table.unpack(made.position)
  for _, part in ipairs(remaining(made)) do
    local dx, dy, dz = keys.xyz(made.offsets[part])
    part.x, part.y, part.z = x + dx, y + dy, z + dz
    if how then part[how](part, part.position) end
  end
end

for _, method in ipairs { "remove", "restart", "clear" } do
  Effect[method] = function(self)
    for _, part in ipairs(remaining(makings[self])) do part[method](part) end
    return self
  end
end

---@return boolean
function Effect:is_removed() return makings[self].main:is_removed() end

---@param position any
---@return Effect
function Effect:teleport(position)
  move(makings[self], position)
  place(makings[self], "teleport")
  return self
end

---@param count integer of its first part
---@return Effect
function Effect:emit(count)
  makings[self].main:emit(count)
  return self
end

---@param values table<string, any>
---@return Effect
function Effect:set(values)
  for key, value in pairs(values) do self[key] = value end
  return self
end

---@param made Makings
---@param key string
---@return integer|boolean
local function over_all_parts(made, key)
  local sum, all = 0, true
  for _, part in ipairs(remaining(made)) do
    local value = part[key]
    if key == "count" then sum = sum + value else all = all and value end
  end
  return key == "count" and sum or all
end

local events = { __name = "effect" }

function events:__index(key)
  local made = makings[self]
  if key == "count" or key == "compiled" or key == "finished" then
    return over_all_parts(made, key)
  end
  if key == "position" then return setmetatable({}, made.view) end
  return Effect[key] or key == "parts" and made.parts or made.parts[key] or made.position[AXES[key]]
    or made.main[key]
end

function events:__newindex(key, value)
  local made = makings[self]
  if key == "position" or AXES[key] then
    if AXES[key] then made.position[AXES[key]] = value else move(made, value) end
    place(made)
  elseif SHARED[key] then
    for _, part in ipairs(remaining(made)) do part[key] = value end
  else
    made.main[key] = value
  end
end

function events:__tostring()
  local names = {}
  for i, part in ipairs(remaining(makings[self])) do names[i] = part.name end
  return "effect of " .. table.concat(names, ", ")
end

---@param value any
---@param scale number
---@return any
local function scaled(value, scale)
  if type(value) ~= "table" then return type(value) == "number" and value * scale or value end
  local copy = {}
  for key, entry in pairs(value) do copy[key] = key == "axis" and entry or scaled(entry, scale) end
  return copy
end

---@param own table a recipe's keys for one part, at a scale of 1
---@param override table|boolean|nil
---@param scale number
---@return table
local function part_keys(own, override, scale)
  for _, key in ipairs { "size", "speed", "acceleration", "shape" } do
    own[key] = scaled(own[key], scale)
  end
  if own.light then own.light.attenuation[3] = own.light.attenuation[3] / scale ^ 2 end
  -- One that is left out still exists, since others may be born of it.
  if override == false then own.max = 0 end
  for key, value in pairs(type(override) == "table" and override or {}) do own[key] = value end
  return own
end

---@alias Add fun(part: string, keys: table, offset: number[]?): userdata
---@alias Recipe fun(add: Add, scale: number): userdata it returns the first part

---@param name string
---@param recipe Recipe
---@param given PresetKeys?
---@return Effect
return function(name, recipe, given)
  given = given or {}
  local effect, scale = setmetatable({}, events), given.scale or 1
  local made = { list = {}, parts = {}, offsets = {},
    position = setmetatable({ keys.xyz(given.position or { 0, 0 }) }, LETTERED) }
  makings[effect] = made
  made.view = { __len = function() return 3 end,
    __index = made.position, __property = "position",
    __newindex = function() error("'position' reads as a copy: assign a whole new one", 0) end }
  local done, message = pcall(function()
    made.main = recipe(function(part, own, offset)
      own.name = (given.name or name) .. "." .. part
      if given.delay or given.duration then own.prewarm = nil end
      for key in pairs(SHARED) do
        if given[key] ~= nil then own[key] = given[key] end
      end
      local emitter = fx.emitter(part_keys(own, given[part], scale))
      made.list[#made.list + 1], made.parts[part] = emitter, emitter
      made.offsets[emitter] = own.position or scaled(offset or { 0, 0 }, scale)
      return emitter
    end, scale)
    for key, value in pairs(given) do
      local is_taken = key == "name" or key == "scale" or SHARED[key] or made.parts[key]
      if not is_taken then effect[key] = value end
    end
  end)
  if not done then error(effect:remove() and message, 0) end
  place(made, "teleport")
  return effect
end
