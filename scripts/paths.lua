-- Ready-made paths, for stateless emitters. As with fx.rules, the table of keys stays live.
local keys = require "spritefx.keys"

---@class fx
local fx = ...

local sin, cos, sqrt, exp, random, xyz = math.sin, math.cos, math.sqrt, math.exp, math.random,
  keys.xyz

---@alias Path fun(p: table, t: number, emitter: userdata)

local paths = {}
fx.paths = paths

---Flight under the emitter's own `acceleration` and `drag`, with its `spin`.
---@return Path
function paths.ballistic()
  return function(p, t, emitter)
    local ax, ay, az = xyz(emitter.acceleration)
    local drag, kept, reach, fall = emitter.drag, 1, t, t * t / 2
    if drag > 0.001 then
      kept = exp(-drag * t)
      reach = (1 - kept) / drag
      fall = (t - reach) / drag
    end
    p.x, p.y, p.z = p.x + p.vx * reach + ax * fall, p.y + p.vy * reach + ay * fall,
      p.z + p.vz * reach + az * fall
    p.vx, p.vy, p.vz = p.vx * kept + ax * reach, p.vy * kept + ay * reach, p.vz * kept + az * reach
    p.rotation = p.rotation + p.spin * t
  end
end

---@param range number|number[]
---@return number
local function within(range)
  if type(range) == "number" then return range end
  return range[1] + (range[2] - range[1]) * random()
end

---A unit vector at right angles to the course: in the plane that faces `normal`, or any.
---@param x number
---@param y number
---@param z number
---@param normal any
---@return number x
---@return number y
---@return number z
local function across(x, y, z, normal)
  local turn, height = 2 * math.pi * random(), 2 * random() - 1
  local ax, ay, az = cos(turn), height, sin(turn)
  if normal then ax, ay, az = xyz(normal) end
  x, y, z = ay * z - az * y, az * x - ax * z, ax * y - ay * x
  local length = sqrt(x * x + y * y + z * z + 1e-12)
  return x / length, y / length, z / length
end

---@class WaveKeys
---@field magnitude number|number[]|nil of the sway; a range gives each particle its own
---@field frequency number|number[]|nil in radians a unit of distance
---@field octaves integer? each has half the magnitude and twice the frequency of the last
---@field normal any of the plane to sway in; each particle has its own if this is left out
---@field distance number? over which `growth` and `color` take hold
---@field growth number? the size by then, as a factor
---@field color number[]? {r, g, b, a} that multiply the colour by then

---A straight course with a sway across it: p0 + d u + m sin(omega d) n, where d is the distance.
---@param given WaveKeys?
---@return Path
function paths.wave(given)
  local k = keys.settle("a wave", given, { magnitude = { -0.2, 0.2 }, frequency = { 1, 3 },
    octaves = 1, normal = false, distance = 1, growth = 1, color = { 1, 1, 1, 1 } })
  return function(p, t)
    local speed = sqrt(p.vx * p.vx + p.vy * p.vy + p.vz * p.vz)
    local magnitude, frequency = within(k.magnitude), within(k.frequency)
    local d, sway, swing = speed * t, 0, 0
    for octave = 0, k.octaves - 1 do
      sway = sway + magnitude / 2 ^ octave * sin(frequency * 2 ^ octave * d)
      swing = swing + magnitude * frequency * speed * cos(frequency * 2 ^ octave * d)
    end
    local nx, ny, nz = across(p.vx, p.vy, p.vz, k.normal)
    p.x, p.y, p.z = p.x + p.vx * t + sway * nx, p.y + p.vy * t + sway * ny, p.z + p.vz * t
      + sway * nz
    p.vx, p.vy, p.vz = p.vx + swing * nx, p.vy + swing * ny, p.vz + swing * nz
    local far, color = math.min(d / k.distance, 1.0), k.color
    p.size, p.rotation = p.size * fx.mix(1, k.growth, far), p.rotation + p.spin * t
    p.r, p.g = p.r * fx.mix(1, color[1], far), p.g * fx.mix(1, color[2], far)
    p.b, p.a = p.b * fx.mix(1, color[3], far), p.a * fx.mix(1, color[4] or 1, far)
  end
end
