-- The presets' materials. Each call makes a new one, and the textures are shared.
local materials = {}

---@type table<string, userdata>
local sheets = {}

---@param name string
---@param rows integer
---@return userdata
local function sheet(name, rows)
  sheets[name] = sheets[name] or fx.texture("spritefx:" .. name .. ".png", { grid = { 8, rows } })
  return sheets[name]
end

---@param name "glow"|"star"|"ring"
---@return userdata
function materials.light(name)
  return fx.material { texture = "spritefx:" .. name .. ".png", blend = "add" }
end

---Three animations of 64 frames.
---@param scale number
---@return userdata
function materials.flame(scale)
  return fx.material { texture = sheet("fire", 24), blend = "add", frame_blend = true,
    soft_edges = 0.1 * scale }
end

---One animation of 64 frames.
---@param scale number
---@return userdata
function materials.smoke(scale)
  return fx.material { texture = sheet("smoke", 8), normal_map = sheet("smoke_normal", 8),
    frame_blend = true, translucency = 0.5, soft_edges = 0.3 * scale }
end

---Smoke with flames in it, which `emissive_over_life` puts out. Three animations of 64 frames.
---@param scale number
---@return userdata
function materials.burning_smoke(scale)
  return materials.smoke(scale):set { emissive_map = sheet("fire", 24), emissive_intensity = 6 }
end

---Rippling normals under a soft alpha.
---@param strength number
---@return userdata
function materials.haze(strength)
  return fx.material { texture = sheet("smoke", 8), normal_map = sheet("smoke_normal", 8),
    distortion = strength }
end

return materials
