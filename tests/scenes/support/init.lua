-- What scene tests share. `test` runs its body only if the command line names it.
local support = {}

function support.test(name, body)
  if name ~= arg[1] then return end
  body()
  print("passed")
end

function support.equal(got, want, what)
  if got ~= want then
    error(("%s: got %s, expected %s"):format(what or "value", tostring(got), tostring(want)), 2)
  end
end

function support.near(got, want, tolerance, what)
  local wants = type(want) == "table" and want or { want }
  local gots = type(want) == "table" and got or { got }
  for i = 1, #wants do
    local close = math.abs(gots[i] - wants[i]) <= tolerance
    if not close then
      error(("%s[%d]: got %s, expected %s within %s"):format(what or "value", i, gots[i], wants[i],
        tolerance), 2)
    end
  end
end

-- The body must raise an error that has each of the fragments in it.
function support.fails(body, ...)
  local done, message = pcall(body)
  if done then error("expected an error about " .. table.concat({ ... }, ", "), 2) end
  for _, fragment in ipairs { ... } do
    if not message:find(fragment, 1, true) then
      error(("expected '%s' in: %s"):format(fragment, message), 2)
    end
  end
end

-- One world unit is one pixel of the 64 x 64 picture, with the origin at its centre.
function support.flat_view(world)
  fx.camera { ortho = 64, position = { 0, 0, 100 }, target = { 0, 0, 0 } }
  fx.world(world)
end

-- Levels from 0 to 255.
function support.pixel(image, column, row)
  local r, g, b, a = image:get_pixel(column, row)
  return { r * 255, g * 255, b * 255, a * 255 }
end

-- The pixel that a place in the flat view falls in.
function support.at(image, x, y)
  return support.pixel(image, math.floor(image.width / 2 + x), math.floor(image.height / 2 - y))
end

function support.linear(value)
  return value <= 0.04045 and value / 12.92 or ((value + 0.055) / 1.055) ^ 2.4
end

-- From linear light to a level.
function support.level(light)
  light = math.min(light, 1)
  return 255 * (light <= 0.0031308 and light * 12.92 or 1.055 * light ^ (1 / 2.4) - 0.055)
end

-- The share of pixels in which some channel differs by more than `tolerance` levels.
function support.difference(a, b, tolerance)
  local count = 0
  for row = 0, a.height - 1 do
    for column = 0, a.width - 1 do
      local p, q, most = support.pixel(a, column, row), support.pixel(b, column, row), 0
      for i = 1, 4 do most = math.max(most, math.abs(p[i] - q[i])) end
      if most > tolerance then count = count + 1 end
    end
  end
  return count / (a.width * a.height)
end

-- Left, top, right and bottom of what is not black, in pixels.
function support.bounds(image)
  local box = { math.huge, math.huge, 0, 0 }
  for row = 0, image.height - 1 do
    for column = 0, image.width - 1 do
      local r, g, b = image:get_pixel(column, row)
      if r + g + b > 0.1 then
        box = { math.min(box[1], column), math.min(box[2], row), math.max(box[3], column + 1),
          math.max(box[4], row + 1) }
      end
    end
  end
  return box
end

-- Red, green, blue and yellow quarters, in reading order.
function support.quarters(side)
  local colors = { "#f00", "#0f0", "#00f", "#ff0" }
  return fx.image { width = side, bits = 8, paint = function(x, y)
    return colors[1 + x // (side // 2) + y // (side // 2) * 2]
  end }
end

function support.list(emitter)
  local particles = {}
  for p in emitter:particles() do particles[#particles + 1] = p end
  return particles
end

support.RED, support.GREEN, support.BLUE = { 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 }
support.YELLOW, support.BLACK, support.WHITE = { 255, 255, 0 }, { 0, 0, 0 }, { 255, 255, 255 }

return support
