-- The engine's description of itself, by name. It is loaded when first needed.
local classes = {}

---@class Entry
---@field name string
---@field help string
---@field type string? of a property
---@field access string? of a property
---@field parameters string? of a function

---@class Class: Entry
---@field properties Entry[]
---@field methods Entry[]

---@generic T: Entry
---@param entries T[]
---@param name any
---@return T?
function classes.find(entries, name)
  for _, entry in ipairs(entries) do
    if entry.name == name then return entry end
  end
end

---@param name any
---@return Class?
function classes.named(name) return classes.find(require("spritefx.api").classes, name) end

---@param value any
---@return Class?
function classes.of(value)
  return type(value) == "userdata" and classes.named(getmetatable(value)) or nil
end

return classes
