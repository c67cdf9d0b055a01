-- A point of light: a bright core in a faint halo.
local SIDE = 64

return {
  color = fx.image { width = SIDE, paint = function(x, y)
    local square = ((2 * x + 1) / SIDE - 1) ^ 2 + ((2 * y + 1) / SIDE - 1) ^ 2
    return 1, 0.8 * math.exp(-square * 9) + 0.2 * math.max(1 - square, 0) ^ 3
  end },
}
