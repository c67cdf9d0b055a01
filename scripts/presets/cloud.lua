-- A cumulus about six units wide, lit by the scene's lights as one body.
local materials = require "spritefx.materials"

-- Each is a heap of puffs: x, y, z and radius.
local HEAPS = { { 0, 0.5, 0, 1.25 }, { -1.35, 0.1, 0.3, 0.9 }, { 1.4, 0.15, -0.2, 1 },
  { -2.3, -0.1, -0.1, 0.55 }, { 2.4, -0.1, 0.2, 0.55 }, { 0.5, 0, 0.9, 0.7 },
  { -0.4, 0, -0.9, 0.8 } }

---@type Recipe
return function(add, scale)
  local material = materials.smoke(scale):set { shading = "blended", translucency = 0.9 }
  return add("puffs", { material = material, space = "local", rate = 8, life = 20, prewarm = 20,
    shape = { type = "sphere", surface = true }, outward = 1, speed = 0.01, size = { 1.5, 2.3 },
    rotation = { 0, 6.3 }, spin = { -0.04, 0.04 }, frame = { 1, 64 }, frame_rate = 3,
    color = { 1.12, 1.12, 1.15 }, color_over_life = { "#fff0", "#fffb", "#fffb", "#fff0" },
    spawn = function(p)
      local heap = HEAPS[p.id % #HEAPS + 1]
      local reach = heap[4] * (0.45 + 0.3 * math.random())
      p.x, p.z = (heap[1] + p.nx * reach) * scale, (heap[3] + p.nz * reach) * scale
      p.y = math.max(heap[2] + p.ny * reach, -0.3) * scale
      p.size = p.size * (0.5 + 0.5 * heap[4])
    end })
end
