-- Holds random rules against the interpreter. `--seed N -- COUNT` tries others, and more of them.
local write_rule = require "generator"

local function scatter(p)
  p.u, p.v, p.w = math.random(-32, 31) / 8, math.random(-32, 31) / 8, math.random(-4, 3)
end

local function emitter(rule, compile)
  return fx.emitter { seed = 1, life = 99, fields = { u = 0, v = 0, w = 0 }, spawn = scatter,
    update = rule, compile = compile }:emit(150)
end

local function compare(fast, slow, source)
  local next_slow = slow:particles()
  for p in fast:particles() do
    local q = next_slow()
    if p.u ~= q.u or p.v ~= q.v or p.w ~= q.w then
      error(("particle %d: compiled %g %g %g, interpreted %g %g %g\n%s"):format(p.id, p.u, p.v, p.w,
        q.u, q.v, q.w, source:match "return function%(p, dt%).*"))
    end
  end
end

local function try(source)
  local rule, disturb = assert(load(source, "=rule"))()
  local fast, slow = emitter(rule, true), emitter(rule, false)
  local compiled = fast.compiled
  for _ = 1, 4 do
    fx.step(0.25)
    compare(fast, slow, source)
    disturb()
  end
  fast:remove()
  slow:remove()
  return compiled
end

local count, compiled = tonumber(arg[1]) or 500, 0
for _ = 1, count do
  if try(write_rule()) then compiled = compiled + 1 end
end
print(("%d rules agree, and %d of them compiled"):format(count, compiled))
assert(compiled >= 0.97 * count, "too many rules fell back")
