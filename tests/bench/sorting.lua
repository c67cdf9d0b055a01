-- Particles in a box, seen by a camera that circles. The arguments are their number, and "sorted",
-- "unsorted" or "path".
fx.emitter { shape = "box", life = math.huge, speed = 0, size = 0, max = tonumber(arg[1]),
  primitive = "point", sort = arg[2] == "sorted",
  path = arg[2] == "path" and fx.paths.wave() }:emit(tonumber(arg[1]))

function fx.update(_, t) fx.camera.position = { 5 * math.sin(t), 1, 5 * math.cos(t) } end
