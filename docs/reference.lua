-- Writes reference.md from the engine's own tables (`./dev reference`), or checks that it is fresh.
local api = require "spritefx.api"

local lines = {}
local function add(format, ...) lines[#lines + 1] = format:format(...) end
local function cell(text) return (text:gsub("|", "\\|")) end

local function show(value)
  if type(value) == "number" then return ("%g"):format(value) end
  if type(value) == "string" then return ("%q"):format(value) end
  if type(value) == "boolean" then return tostring(value) end
  if type(value) ~= "table" or #value == 0 then return nil end
  local parts = {}
  for i, entry in ipairs(value) do parts[i] = show(entry) end
  return "{" .. table.concat(parts, ", ") .. "}"
end

local function add_functions(prefix, functions)
  add("\n| Call | |\n|---|---|")
  for _, entry in ipairs(functions) do
    add("| `%s%s(%s)` | %s |", prefix, entry.name, entry.parameters, cell(entry.help))
  end
end

local function sample_of(name)
  if name == "image" then return fx.image { width = 1 } end
  if name == "texture" then return fx.texture(sample_of "image") end

  return fx[name]()
end

local function add_class(class)
  local sample = sample_of(class.name)
  add("\n## %s\n\n%s\n\n| Property | Type | Default | |\n|---|---|---|---|", class.name, class.help)
  for _, property in ipairs(class.properties) do
    local default = not property.access and show(sample[property.name])
    add("| `%s` | %s | %s | %s |", property.name, cell(property.type),
      property.access or default and "`" .. default .. "`" or "", cell(property.help))
  end
  add_functions(class.name .. ":", class.methods)
end

add("# API reference\n\nWritten by `./dev reference` from the engine's own tables.")
add("[Scenes](scenes.md) explains vectors, colours, ranges and errors.\n\n## Functions")
add_functions("fx.", api.functions)
add("\n## Callbacks\n\nA scene defines those that it wants.")
add_functions("fx.", api.callbacks)
for _, class in ipairs(api.classes) do add_class(class) end

local text = table.concat(lines, "\n") .. "\n"
local file <close> = assert(io.open("reference.md", arg[1] == "write" and "w" or "r"))
if arg[1] == "write" then
  file:write(text)
else
  assert(file:read "a" == text, "docs/reference.md is stale: run ./dev reference")
end
