-- Holds random paths, as the GPU draws them, against the interpreter. Each particle is one pixel,
-- whose colour spells out its three fields. `--seed N -- COUNT` tries others, and more of them.
local write_rule = require "generator"

local SIDE = 12
fx.camera { ortho = SIDE }
fx.world { linear = false }
local material = fx.material { blend = "opaque" }

local function scatter(p)
  p.u, p.v, p.w = math.random(-32, 31) / 8, math.random(-32, 31) / 8, math.random(-4, 3)
end

local function level(value) return (value * 8 + 32) % 256 end

local function compare(emitter, source)
  local picture = fx.screenshot { width = SIDE, height = SIDE }
  for p in emitter:particles() do
    local drawn = { picture:get_pixel((p.id - 1) % SIDE, (p.id - 1) // SIDE) }
    for i, value in ipairs { p.u, p.v, p.w } do
      if math.abs(drawn[i] * 255 - level(value)) > 0.01 then
        error(("particle %d, field %d: drawn %g, interpreted %g\n%s"):format(p.id, i,
          drawn[i] * 255,
          level(value), source:match "return function%(p, dt%).*"))
      end
    end
  end
end

local function try(source)
  local rule, disturb = assert(load(source, "=rule"))()
  local emitter = fx.emitter { name = "tried", material = material, life = 99, size = 1,
    spawn = scatter,
    fields = { u = 0, v = 0, w = 0 }, path = function(p, t)
      rule(p, t)
      p.x, p.y = (p.id - 1) % SIDE + 0.5 - SIDE / 2, SIDE / 2 - 0.5 - (p.id - 1) // SIDE
      p.r, p.g, p.b = level(p.u) / 255, level(p.v) / 255, level(p.w) / 255
    end }:emit(SIDE * SIDE)
  for _ = 1, 2 do
    fx.step(0.25)
    compare(emitter, source)
    disturb()
  end
  end

local count, refused = tonumber(arg[1]) or 25, 0
for _ = 1, count do
  local done, message = pcall(try, write_rule())
  if not done then
    assert(message:find "all of it must compile", message)
    refused = refused + 1
  end
  if fx.find "tried" then fx.find "tried":remove() end
end
print(("%d paths agree, and %d were refused"):format(count - refused, refused))
assert(refused <= 0.1 * count, "too many paths were refused")
