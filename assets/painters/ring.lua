-- A thin ring with a sharp front and a fading wake, for splashes and shock waves.
return {
  color = fx.image { width = 128, paint = function(column, row)
    local reach = math.sqrt((column - 63.5) ^ 2 + (row - 63.5) ^ 2) / 64
    return 1, fx.smoothstep(0.99, 0.9, reach) * fx.smoothstep(0.55, 0.92, reach) ^ 2.5
  end },
}
