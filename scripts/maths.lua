-- Small helpers for scenes. They are plain Lua, so rules that call them still compile.

---@class fx
local fx = ...

local max, min = math.max, math.min

---Keeps `x` between `low` and `high`.
---@param x number
---@param low number
---@param high number
---@return number
function fx.clamp(x, low, high)
  return min(max(x, low), high)
end

---Goes from `a` at t = 0 to `b` at t = 1.
---@param a number
---@param b number
---@param t number
---@return number
function fx.mix(a, b, t)
  return a + (b - a) * t
end

---Rises smoothly from 0 at x = `from` to 1 at x = `to`.
---@param from number
---@param to number
---@param x number
---@return number
function fx.smoothstep(from, to, x)
  local t = min(max((x - from) / (to - from), 0.0), 1.0)
  return t * t * (3 - 2 * t)
end
