-- Three surface functions of our own, from the shaders folder. Save one while this runs.
fx.camera { position = { 0, 0.3, 8.4 }, fov = 0.6 }
fx.world { ambient = "#343a50" }
fx.light { position = { -2, 3, 4 }, color = "#ffe8cc", intensity = 1.3, shadows = true }
fx.sprite { size = { 14, 7 }, z = -1, color = "#485068", material = fx.material {
  texture = "../assets/bricks.png", normal_map = "../assets/bricks_normal.png", tile = { 4, 2 } } }

-- The same picture with a margin, for the outline to be drawn in.
local function padded(file, color)
  return fx.image { width = 560, bits = 8, color = color }:paste(fx.image(file), 24, 24)
end

local function owl(x, keys)
  return fx.sprite { x = x, size = 3.5, material = fx.material(keys) }.material
end

local burning = owl(-2.8, { texture = "../assets/owl.png", height_map = "../assets/owl_height.png",
  depth = 0.25, shader = "shaders/dissolve.glsl" })
local outlined = owl(0, { texture = padded "../assets/owl.png",
  normal_map = padded("../assets/owl_normal.png", "#8080ff"), shader = "shaders/outline.glsl",
  uniforms = { color = "#ffd84a" } })
owl(2.8, { texture = "../assets/owl.png", normal_map = "../assets/owl_normal.png", blend = "add",
  shader = "shaders/hologram.glsl" })

local line_width = fx.param("line_width", 0.016, { min = 0, max = 0.04 })

function fx.update(_, t)
  burning.uniforms.amount = 0.5 - 0.42 * math.cos(t * 0.7)
  outlined.uniforms.width = line_width
end
