-- Renders a flipbook with a surface function, which is far quicker than marching rays in Lua.
local FRAME = 96

-- The shader's albedo comes out as it is, with no gamma.
return function(shader, columns, rows, uniforms)
  fx.camera { ortho = rows }
  fx.world { linear = false }
  local material = fx.material { shader = "painters/" .. shader, uniforms = uniforms }
  material.uniforms.grid = { columns, rows }
  local sheet = fx.sprite { size = { columns, rows }, material = material }
  local picture = fx.screenshot { width = columns * FRAME, height = rows * FRAME }
  sheet:remove()
  return picture
end
