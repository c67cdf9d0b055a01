-- Snow over fourteen units square, from eight units up. It is stateless, so it costs no CPU time.

---@type Recipe
return function(add, scale)
  return add("flakes", { rate = 700, life = 9, prewarm = 9, shape = { type = "box",
    size = { 14, 0, 14 } },
    direction = { 0.2, -1 }, spread = 0.12, speed = { 0.8, 1.2 }, size = { 0.025, 0.07 },
    color = "#f4f8ff", color_over_life = { { 0, "#fff0" }, { 0.08, "#fff" }, { 0.92, "#fff" },
      { 1, "#fff0" } },
    path = fx.paths.wave { magnitude = { -0.25 * scale, 0.25 * scale }, octaves = 2,
      frequency = { 0.8 / scale, 2.2 / scale } } }, { -0.8, 8 })
end
