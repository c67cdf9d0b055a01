-- Puts together the definitions for the Lua language server. See src/lua/definitions.h.

---The text of each built-in file, by its path.
---@type table<string, string>
local sources = ...
if type(sources) ~= "table" then return end

-- This state has no scene, and so none of the engine's searchers.
for path, text in pairs(sources) do
  local name = path:match "^scripts/(.*)%.lua$"
  if name then
    package.preload["spritefx." .. name:gsub("/", ".")] = assert(load(text, "=" .. path))
  end
end

local HEADING = [[
---@meta
-- The API of spritefx, for editors that use the Lua language server. Scenes do not load this file.
-- After an upgrade, delete it and run `spritefx new` on the scene's folder again.
]]

local types = sources["scripts/editor/types.lua"]:match "\n\n(.*)"
return table.concat({ HEADING, types, require "spritefx.editor.engine",
  require "spritefx.editor.library"(sources, types) }, "\n")
