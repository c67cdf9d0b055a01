-- Tab completion. It looks names up, and never calls anything that the user typed.
local classes = require "spritefx.console.classes"
local scope = require "spritefx.console.scope"
local debug = debug -- a sandbox takes the global away

---@param path string such as "a.b.c"
---@return any
local function look_up(path)
  local found, value = pcall(function()
    local owner = scope.get(path:match "^[^.]*")
    for key in path:gmatch "%.([^.]*)" do owner = owner[key] end
    return owner
  end)
  return found and value or nil
end

---@param names any[]
---@param entries Entry[]
local function add_names(names, entries)
  for _, entry in ipairs(entries) do names[#names + 1] = entry.name end
end

---@param owner any
---@param methods boolean
---@return any[]
local function members_of(owner, methods)
  local names, class = {}, classes.of(owner)
  if class then add_names(names, methods and class.methods or class.properties) end
  if owner == fx then add_names(names, require("spritefx.api").callbacks) end
  for _ = 1, 20 do
    if type(owner) == "table" then
      for key, value in pairs(owner) do
        if not methods or type(value) == "function" then names[#names + 1] = key end
      end
    end
    owner = rawget(debug.getmetatable(owner) or {}, "__index")
  end
  return names
end

---The keys that may come next inside `fx.emitter {` or `lamp:set {`.
---@param before string
---@return any[]?
local function keys_after(before)
  local call = before:find "[{,]%s*$" and before:gsub("%b{}", ""):match "([%w_.:]+)[%s(]*{[^{]*$"
  if not call then return end
  local class = classes.named(call:match "^fx%.(.*)") or classes.of(look_up(call:match "^[^:]*"))
  local names = {}
  add_names(names, class and class.properties or {})
  return class and names
end

---@param a string
---@param b string
---@return string
local function shared_start(a, b)
  while b:sub(1, #a) ~= a do a = a:sub(1, -2) end
  return a
end

---@param text string what stands before the cursor
---@return string addition
---@return string choices
return function(text)
  local before, word = text:match "^(.-)([%w_]*)$"
  local path, joint = before:match "([%a_][%w_.]*)([.:])$"
  local names = path and members_of(look_up(path), joint == ":") or keys_after(before)
    or scope.names()
  local choices, seen, shared = {}, {}, nil
  for _, name in ipairs(names) do
    if type(name) == "string" and name:find("^" .. word .. "[%w_]*$") and not seen[name] then
      choices[#choices + 1], seen[name], shared = name, true, shared_start(shared or name, name)
    end
  end
  table.sort(choices)
  local addition = (shared or word):sub(#word + 1)
  return addition, addition == "" and #choices > 1 and table.concat(choices, "  ") or ""
end
