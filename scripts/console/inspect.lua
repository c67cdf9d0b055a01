-- Values as readable text, close to how they would be typed.
local classes = require "spritefx.console.classes"
local keywords = require("spritefx.console.scope").keywords
local debug = debug -- a sandbox takes the global away

local DEPTH_MAX, ENTRIES_MAX = 4, 100

---@class Printer
---@field width number
---@field rounds boolean? whether to spare the reader the noise in single-precision floats
---@field open table<table, boolean> the tables being printed, to find cycles

---@type fun(value: any, printer: Printer, depth: integer): string
local describe

---@param parts string[]
---@param printer Printer
---@param depth integer
---@return string
local function braces(parts, printer, depth)
  if #parts == 0 then return "{}" end
  local indent, lines = ("  "):rep(depth + 1), {}
  local flat = table.concat(parts, ", ")
  local fits = #indent + #flat + 4 <= printer.width and not flat:find "\n"
  if fits then return "{ " .. flat .. " }" end
  for _, part in ipairs(parts) do
    local joined = #lines > 0 and lines[#lines] .. " " .. part .. ","
    if joined and #joined <= printer.width and not joined:find "\n" then
      lines[#lines] = joined
    else
      lines[#lines + 1] = indent .. part .. ","
    end
  end
  return "{\n" .. table.concat(lines, "\n") .. "\n" .. indent:sub(3) .. "}"
end

---@param a any
---@param b any
---@return boolean
local function in_order(a, b)
  if type(a) ~= type(b) then return type(a) < type(b) end
  if type(a) == "number" then return a < b end
  return tostring(a) < tostring(b)
end

---@param value table
---@param printer Printer
---@param depth integer
---@return string[]
local function entries_of(value, printer, depth)
  local keys, entries, parts = {}, {}, {}
  for key, entry in pairs(value) do keys[#keys + 1], entries[key] = key, entry end
  table.sort(keys, in_order)
  for i = 1, math.min(#keys, ENTRIES_MAX) do
    local key = keys[i]
    local is_name = type(key) == "string" and key:find "^[%a_][%w_]*$" and not keywords[key]
    local label = key == i and "" or is_name and key .. " = "
      or "[" .. describe(key, printer, DEPTH_MAX) .. "] = "
    parts[i] = label .. describe(entries[key], printer, depth + 1)
  end
  if #keys > ENTRIES_MAX then parts[#parts + 1] = ("... %d more"):format(#keys - ENTRIES_MAX) end
  return parts
end

---@param object userdata
---@param class Class
---@param printer Printer
---@param depth integer
---@return string
local function describe_object(object, class, printer, depth)
  if classes.find(class.methods, "remove") and object:is_removed() then
    return "removed " .. class.name
  end
  if depth > 0 then
    local name = classes.find(class.properties, "name") and object.name
    return name and ("<%s %q>"):format(class.name, name) or "<" .. class.name .. ">"
  end
  local parts = {}
  printer.rounds = true
  for _, property in ipairs(class.properties) do
    local value = object[property.name]
    if value ~= nil and not property.name:find "^[xyz]$" then
      parts[#parts + 1] = property.name .. " = " .. describe(value, printer, 1)
    end
  end
  return class.name .. " " .. braces(parts, printer, 0)
end

function describe(value, printer, depth)
  if type(value) == "string" then return (("%q"):format(value):gsub("\\\n", "\\n")) end
  if printer.rounds and math.type(value) == "float" then return ("%.5g"):format(value) end
  if type(value) == "function" then
    local info = debug.getinfo(value, "S")
    return info.what == "C" and "<function>"
      or ("<function %s:%d>"):format(info.short_src, info.linedefined)
  end
  local class, metatable = classes.of(value), debug.getmetatable(value)
  if class then return describe_object(value, class, printer, depth) end
  local has_entries = type(value) == "table" or metatable and metatable.__pairs
  if not has_entries or metatable and metatable.__tostring then return tostring(value) end
  if printer.open[value] then return "<cycle>" end
  if depth >= DEPTH_MAX then return "{...}" end
  printer.open[value] = true
  local text = braces(entries_of(value, printer, depth), printer, depth)
  printer.open[value] = nil
  return text
end

---@param value any
---@param width integer of a line; 0 for no limit
---@param briefly boolean? whether to give an engine object's name alone
---@return string
return function(value, width, briefly)
  if type(value) == "string" then return value end
  local printer = { width = width > 0 and width or math.huge, open = {} }
  return describe(value, printer, briefly and classes.of(value) and 1 or 0)
end
