-- The definitions of what is written in C, from the engine's own tables.
local api = require "spritefx.api"

-- The tables name parameters but give them no types. What is not listed here is `any`, so a new
-- function is complete without an entry, only less exact.
local PARAMETERS = {
  x = "number", y = "number", z = "number", dx = "number", dy = "number", dt = "number",
  t = "number", time = "number", depth = "number", width = "integer", height = "integer",
  count = "integer", bits = "8|16", path = "string", name = "string", key = "string",
  text = "string", button = '"left"|"right"|"middle"', repeated = "boolean", wrap = "boolean",
  position = "vector", color = "color", f = "function", p = "particle", source = "source",
  ["fx.image source"] = "string|image.recipe", ["fx.pex keys"] = "pex.keys",
  ["fx.maps source"] = "source|texture",
}

local RESULTS = {
  ["fx.maps"] = "material.keys", ["fx.pex"] = "emitter", ["fx.screenshot"] = "image",
  ["fx.time"] = "number", ["fx.paused"] = "boolean", ["fx.find"] = "emitter|light|sprite|nil",
  ["fx.stats"] = "stats", ["fx.noise"] = "number", ["fx.key_down"] = "boolean",
  ["fx.mouse_down"] = "boolean", ["fx.mouse"] = "number x, number y",
  ["fx.size"] = "integer width, integer height, number scale",
  ["emitter:particles"] = "fun(): particle?", ["image:crop"] = "image",
  ["image:convert"] = "image", ["image:normals"] = "image", ["image:sample"] = "number",
  height_at = "number", is_removed = "boolean",
}

---The tables call each of these just a function.
local RULES = { spawn = "fun(p: particle, emitter: emitter)",
  update = "fun(p: particle, dt: number, emitter: emitter)",
  path = "fun(p: particle, t: number, emitter: emitter)" }

local lines = {}
local function add(format, ...) lines[#lines + 1] = format:format(...) end

local classes, functions = {}, {}
for _, class in ipairs(api.classes) do classes[class.name] = class end
for _, entry in ipairs(api.functions) do functions[entry.name] = entry end

---@param property Entry
---@param mark "?"|""
local function add_field(property, mark)
  add("---@field %s%s %s # %s%s", property.name, mark,
    property.type == "function" and RULES[property.name] or property.type, property.help,
    property.access and " (" .. property.access .. ")" or "")
end

---@param owner string "fx", or the name of a class
---@param entry Entry
local function add_function(owner, entry)
  local name = owner .. (owner == "fx" and "." or ":") .. entry.name
  local made = owner == "fx" and classes[entry.name] and entry.name or entry.name == "set" and owner
  add("\n---%s", entry.help)
  for parameter in entry.parameters:gmatch "[^%s,]+" do
    local kind = PARAMETERS[name .. " " .. parameter] or PARAMETERS[parameter]
      or parameter == "keys" and (made or entry.name) .. ".keys" or "any"
    add("---@param %s%s %s", parameter, parameter == "..." and "" or "?", kind)
  end
  add("---@return %s", made or RESULTS[name] or RESULTS[entry.name] or "any ...")
  add("function %s(%s) end", name, entry.parameters)
end

---@param class Class
local function add_class(class)
  add("\n---@class %s.keys", class.name)
  for _, property in ipairs(class.properties) do
    if property.access ~= "read-only" then add_field(property, "?") end
  end
  add("\n---%s\n---@class %s", class.help, class.name)
  for _, property in ipairs(class.properties) do add_field(property, "") end
  -- One that has no constructor is the only one of its kind, and is called to set it.
  if not functions[class.name] then
    add("---@overload fun(keys: %s.keys): %s", class.name, class.name)
  end
  add("local %s = {}", class.name)
  for _, method in ipairs(class.methods) do add_function(class.name, method) end
end

add("---What a rule is given. It has its emitter's `fields` too.\n---@class particle")
for _, name in ipairs(api.particle_fields) do
  add("---@field %s %s", name, name == "id" and "integer" or "number")
end
add("---@field [string] number")

for _, class in ipairs(api.classes) do add_class(class) end

add("\n---@class fx\n---@field state table # Its plain data outlives a reload.")
for _, class in ipairs(api.classes) do
  if not functions[class.name] then
    add("---@field %s %s # %s", class.name, class.name, class.help)
  end
end
for _, callback in ipairs(api.callbacks) do
  local parameters = callback.parameters:gsub("[%w_]+",
    function(name) return name .. ": " .. (PARAMETERS[name] or "any") end)
  add("---@field %s? fun(%s) # %s", callback.name, parameters, callback.help)
end
add("fx = {}")

for _, entry in ipairs(api.functions) do
  if not entry.scripted then add_function("fx", entry) end
end

return table.concat(lines, "\n") .. "\n"
