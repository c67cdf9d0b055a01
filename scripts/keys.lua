-- Tables of keys for the built-in scripts, checked as the engine's own constructors check theirs.
local keys = {}

---@param owner string
---@param key any
---@param known table<string, any>
function keys.refuse(owner, key, known)
  local names = {}
  for name in pairs(known) do names[#names + 1] = name end
  table.sort(names)
  error(("%s has no key '%s' (it has %s)"):format(owner, tostring(key), table.concat(names, ", ")),
    0)
end

---Fills in the defaults, in the table itself, so that the caller can go on changing it. A default
---of false stands for a key that may be left out.
---@param owner string
---@param given table?
---@param defaults table<string, any>
---@return table
function keys.settle(owner, given, defaults)
  if given ~= nil and type(given) ~= "table" then error(owner .. " takes a table of keys", 0) end
  given = given or {}
  for key in pairs(given) do
    if defaults[key] == nil then keys.refuse(owner, key, defaults) end
  end
  for key, value in pairs(defaults) do
    if given[key] == nil then given[key] = value end
  end
  return given
end

---Reads a list, a table with x, y and z, or an object that has a position.
---@param vector any
---@return number x
---@return number y
---@return number z
function keys.xyz(vector)
  return vector.x or vector[1], vector.y or vector[2], vector.z or not vector.x and vector[3] or 0
end

return keys
