-- Whole effects in one line. Each recipe is in presets/, and is loaded when it is first used.
---@class fx
local fx = ...

---@class PresetKeys: table<string, any>
---@field name string? its parts are named "name.part"; by default, after the preset
---@field position any
---@field scale number? of all its lengths

---@type table<string, fun(keys: PresetKeys?): Effect>
fx.presets = {}

for _, name in ipairs { "fire", "flamethrower", "smoke", "explosion", "sparks", "fireworks", "rain",
  "snow", "fountain", "cloud", "magic" } do
  fx.presets[name] = function(keys)
    return require "spritefx.effect"(name, require("spritefx.presets." .. name), keys)
  end
end
