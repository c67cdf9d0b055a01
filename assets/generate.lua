-- Paints the pictures in this folder: `./dev assets [NAME...]`. Those in presets/ are built into
-- the executable.
local SCENERY = { "bricks", "cobbles", "owl", "brazier", "shapes", "gem", "gate" }
local PRESETS = { "glow", "star", "ring", "smoke", "fire", "ground", "ripples", "foam" }

local folders, names = {}, {}
for folder, list in pairs { [""] = SCENERY, ["presets/"] = PRESETS } do
  for _, name in ipairs(list) do folders[name], names[#names + 1] = folder, name end
end

for _, name in ipairs(#arg > 0 and arg or names) do
  for suffix, image in pairs(require("painters." .. name)) do
    -- Heights need 16 bits, or their slopes show as terraces.
    local file = folders[name] .. name .. (suffix == "color" and "" or "_" .. suffix) .. ".png"
    image:convert(suffix == "height" and 16 or 8):save(file)
    print(file)
  end
end
