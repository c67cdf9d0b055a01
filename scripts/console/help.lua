-- help(x), from the engine's own tables.
local classes = require "spritefx.console.classes"
local inspect = require "spritefx.console.inspect"

local print = print

local OVERVIEW = [[
Type Lua: it sees the scene's globals and top-level locals. Tab completes names.
  help(fx)           every function
  help(fx.emitter)   a constructor and its keys; also help "emitter"
  help(lamp.color)   one property of an object; also help "light.color"]]

---@param prefix string
---@param entry Entry
---@return string
local function line_for(prefix, entry)
  local heading = entry.parameters and ("%s%s(%s)"):format(prefix, entry.name, entry.parameters)
    or ("%s%s: %s"):format(prefix, entry.name, entry.type)
  local access = entry.access and " (" .. entry.access .. ")" or ""
  return ("%-32s %s%s"):format(heading, entry.help, access)
end

---@param lines string[]
---@param prefix string
---@param entries Entry[]
---@return string[]
local function list(lines, prefix, entries)
  for _, entry in ipairs(entries) do lines[#lines + 1] = line_for(prefix, entry) end
  return lines
end

---@param class Class
---@param key string?
---@return string?
local function about_class(class, key)
  if key then
    local method = classes.find(class.methods, key)
    local entry = method or classes.find(class.properties, key)
    return entry and line_for(class.name .. (method and ":" or "."), entry)
  end
  local lines = list({ class.name .. ": " .. class.help }, "  ", class.properties)
  return table.concat(list(lines, "  :", class.methods), "\n")
end

---@param name string
---@return string?
local function about_name(name)
  local api = require "spritefx.api"
  name = name:gsub("^fx%.", "")
  local class = classes.named(name:match "^[%w_]*")
  if class then return about_class(class, name:match "[.:](.*)") end
  local entry = classes.find(api.functions, name) or classes.find(api.callbacks, name)
  return entry and line_for("fx.", entry)
end

---@param topic any
---@return string?
local function about_value(topic)
  local api = require "spritefx.api"
  if topic == fx then
    return table.concat(list(list({}, "fx.", api.functions), "function fx.", api.callbacks), "\n")
  end
  for name, value in pairs(fx) do
    if rawequal(value, topic) then return about_name(name) end
  end
end

---@param topic any
---@param key string?
return function(topic, key)
  local class, text = classes.of(topic), OVERVIEW
  if class then
    text = about_class(class, key) or ("A %s has no '%s'."):format(class.name, key)
  elseif key then
    text = topic == fx and about_name(key) or about_value(topic[key]) or inspect(topic[key], 80)
  elseif type(topic) == "string" then
    text = about_name(topic) or ("There is no help on '%s'. Try help(fx)."):format(topic)
  elseif topic ~= nil then
    text = about_value(topic) or inspect(topic, 80)
  end
  print(text)
end
