-- Easings, and curves through keys. They are plain Lua, so rules that call them still compile.

---@class fx
local fx = ...

local abs, cos, sin, sqrt, max, min, pi = math.abs, math.cos, math.sin, math.sqrt, math.max,
  math.min, math.pi

---@alias Ease fun(t: number): number from 0 at t = 0 to 1 at t = 1

---A ball that is dropped, and keeps half its speed at each bounce, run backwards.
---@type Ease
local function bounce(t)
  local time, height = 2.75 * (1 - t), 0
  for _, hop in ipairs { { 0, 1 }, { 1.5, 0.5 }, { 2.25, 0.25 }, { 2.625, 0.125 } } do
    height = max(height, hop[2] ^ 2 - (time - hop[1]) ^ 2)
  end
  return height
end

---@type table<string, Ease>
local STARTS = {
  quad = function(t) return t ^ 2 end,
  cubic = function(t) return t ^ 3 end,
  quart = function(t) return t ^ 4 end,
  sine = function(t) return 1 - cos(t * pi / 2) end,
  expo = function(t) return (1024 ^ t - 1) / 1023 end,
  circ = function(t) return 1 - sqrt(abs(1 - t * t)) end,
  back = function(t) return t * t * (2.7 * t - 1.7) end,
  elastic = function(t) return (1024 ^ t - 1) / 1023 * sin(6.5 * pi * t) end,
  bounce = bounce,
}

---`linear`, `step`, and `in_`, `out_` or `in_out_` with each name above. A scene may add its own.
---@type table<string, Ease>
fx.ease = {
  linear = function(t) return t end,
  step = function(t) return t < 1 and 0 or 1 end,
}

for name, start in pairs(STARTS) do
  fx.ease["in_" .. name] = start
  fx.ease["out_" .. name] = function(t) return 1 - start(1 - t) end
  fx.ease["in_out_" .. name] = function(t)
    local half = start(1 - abs(2 * t - 1)) / 2
    return t < 0.5 and half or 1 - half
  end
end

---A function through the keys, which are as those of `size_over_life`.
---@param keys number[]|{ [1]: number, [2]: number, ease: string? }[]
---@return fun(t: number): number
function fx.curve(keys)
  local ramps, first, time, value = {}, nil, 0, 0
  for i, key in ipairs(keys) do
    if type(key) ~= "table" then key = { (i - 1) / max(#keys - 1, 1), key } end
    local ease = fx.ease[key.ease or "linear"] or error(("fx.ease has no '%s'"):format(key.ease))
    if i > 1 and key[1] < time then error(("key %d is earlier than key %d"):format(i, i - 1)) end
    if first then
      ramps[i - 1] = { from = time, rate = 1 / max(key[1] - time, 1e-6), rise = key[2] - value,
        ease = ease }
    end
    first, time, value = first or key[2], key[1], key[2]
  end
  assert(first, "fx.curve needs at least one key")
  return function(t)
    local sum = first
    for _, ramp in ipairs(ramps) do
      sum = sum + ramp.rise * ramp.ease(min(max((t - ramp.from) * ramp.rate, 0.0), 1.0))
    end
    return sum
  end
end
