-- spritefx's side of each comparison. The arguments are the case, "linear" or "srgb", and
-- "away" for a camera that has everything behind it.
local work = require "work"
local cases = {}

fx.camera { ortho = 720, position = { 0, 0, 100 }, target = { 0, 0, arg[3] and 200 or 0 } }
fx.world { linear = arg[2] ~= "srgb" }

local function soft_dot(side, painted)
  return fx.image { width = side, bits = 8,
    paint = function(x, y) return work.texel(side, painted, x, y) end }
end

local function cloud(kind)
  local texture = soft_dot(kind.texture, kind.painted)
  fx.emitter { material = fx.material { texture = texture, blend = kind.blend },
    life = 1000, size = kind.size, color = kind.color, acceleration = { 0, -30 },
    spawn = function(p)
      local x, y, speed, angle = work.start(p.id)
      p.x, p.y, p.vx, p.vy = x, y, speed * math.cos(angle), speed * math.sin(angle)
    end }:emit(kind.count)
end

function cases.sparks() cloud(work.sparks) end
function cases.smoke() cloud(work.smoke) end
function cases.painted_smoke() cloud(work.painted_smoke) end

function cases.motion()
  fx.emitter { visible = false, life = 1000, speed = { 50, 100 }, spread = 1,
    acceleration = { 0, -30 }, drag = 0.5 }:emit(200000)
end

local function fountains(emitters, each)
  local material = fx.material { texture = soft_dot(8), blend = "add" }
  for i = 1, emitters do
    fx.emitter { material = material, position = { work.start(i), (select(2, work.start(i))) },
      max = each * 1.1 // 1, rate = each, life = { 0.5, 1.5 }, speed = { 50, 100 }, spread = 1,
        size = 4,
      acceleration = { 0, -30 }, drag = 0.5, size_over_life = { 1, 0.5 },
      color_over_life = { "#fc8", "#f400" }, prewarm = 2 }
  end
end

function cases.million() fountains(1, 1000000) end
function cases.ten_million() fountains(1, 10000000) end
function cases.emitters() fountains(1000, 100) end

local function flock()
  local material, sprites = fx.material { texture = soft_dot(8) }, {}
  for i = 1, 50000 do sprites[i] = fx.sprite { material = material, size = 4 } end
  return sprites
end

function cases.sprites()
  local sprites, xs, ys, sin, cos = flock(), {}, {}, math.sin, math.cos
  for i = 1, #sprites do xs[i], ys[i] = work.start(i) end
  function fx.update(_, t)
    for i = 1, #sprites do
      local sprite = sprites[i]
      sprite.x, sprite.y = xs[i] + 20 * cos(t + ys[i]), ys[i] + 20 * sin(t + xs[i])
    end
  end
end

cases[arg[1]]()
