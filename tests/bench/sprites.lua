-- 100,000 static sprites of four pixels, drawn with the primitive that the argument names.
local width, height = fx.size()
fx.camera { ortho = height }

local material = fx.material { texture = "spritefx:glow.png" }
for _ = 1, 100000 do
  fx.sprite { material = material, size = 4, static = true, primitive = arg[1],
    position = { (math.random() - 0.5) * width, (math.random() - 0.5) * height } }
end
