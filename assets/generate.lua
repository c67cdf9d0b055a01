-- Paints the pictures in this folder: `./dev assets [NAME...]`.
local names = #arg > 0 and arg
  or { "bricks", "cobbles", "owl", "brazier", "shapes", "gem", "puffs", "glow" }

for _, name in ipairs(names) do
  for suffix, image in pairs(require("painters." .. name)) do
    -- Heights need 16 bits, or their slopes show as terraces.
    local is_height = suffix == "height" or suffix == "back"
    local file = name .. (suffix == "color" and "" or "_" .. suffix) .. ".png"
    image:convert(is_height and 16 or 8):save(file)
    print(file)
  end
end
