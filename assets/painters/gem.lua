-- A cut gem that turns, as 4 x 4 frames. It is white, for sprites to tint.
local SIDE, FACETS = 96, 6
-- Of facets: their upward slope, their distance from the centre, and their turn.
local RINGS = { { 0.25, 0.52, 0 }, { 0.9, 0.6, 0.5 }, { -0.62, 0.5, 0 }, { -0.3, 0.55, 0.5 } }

local function unit(x, y, z)
  local length = math.sqrt(x * x + y * y + z * z)
  return x / length, y / length, z / length
end

-- Each facet is a plane: its normal, and its distance from the centre.
local function facets_at(turn)
  local planes, tip, tilt = {}, math.cos(0.3), math.sin(0.3)
  for _, ring in ipairs(RINGS) do
    for i = 1, FACETS do
      local angle = (i + ring[3] + turn) * 2 * math.pi / FACETS
      local x, y, z = unit(math.cos(angle), ring[1], math.sin(angle))
      planes[#planes + 1] = { x, y * tip - z * tilt, y * tilt + z * tip, ring[2] }
    end
  end
  return planes
end

-- Where a ray down the z axis enters and leaves the gem, and the facet it enters by.
local function pierce(planes, x, y)
  local front, back, facet = math.huge, -math.huge, nil
  for _, plane in ipairs(planes) do
    local z = (plane[4] - plane[1] * x - plane[2] * y) / plane[3]
    if plane[3] >= 0 and z < front then front, facet = z, plane end
    if plane[3] < 0 then back = math.max(back, z) end
  end
  return front, back, facet
end

local maps = { color = fx.image { width = 4 * SIDE }, normal = fx.image { width = 4 * SIDE } }
for frame = 0, 15 do
  local planes = facets_at(frame / 16)
  for i = 0, SIDE * SIDE - 1 do
    local column, row, normal, hits = i % SIDE, i // SIDE, { 0, 0, 1e-6 }, 0
    for sample = 0, 8 do
      local front, back, facet = pierce(planes, 2 * (column + (sample % 3 + 0.5) / 3) / SIDE - 1,
        1 - 2 * (row + (sample // 3 + 0.5) / 3) / SIDE)
      if front > back then
        hits = hits + 1
        for axis = 1, 3 do normal[axis] = normal[axis] + facet[axis] end
      end
    end
    local x, y = frame % 4 * SIDE + column, frame // 4 * SIDE + row
    local nx, ny, nz = unit(table.unpack(normal))
    maps.color:set_pixel(x, y, 1, hits / 9)
    maps.normal:set_pixel(x, y, (nx + 1) / 2, (ny + 1) / 2, (nz + 1) / 2)
  end
end
return maps
