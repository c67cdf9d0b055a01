-- Ready-made update rules. Each is made from a table of keys, which it reads again on every step:
-- keep the table and change it, or give an object as its `position` to have it followed.
local keys = require "spritefx.keys"

---@class fx
local fx = ...

local sqrt, max, noise, xyz = math.sqrt, math.max, fx.noise, keys.xyz

---@alias Rule fun(p: table, dt: number, emitter: userdata)

local rules = {}
fx.rules = rules

---@param vector any
---@return number x
---@return number y
---@return number z
local function unit(vector)
  local x, y, z = xyz(vector)
  local length = sqrt(x * x + y * y + z * z)
  return x / length, y / length, z / length
end

---@param p table
---@param point any
---@return number x
---@return number y
---@return number z
local function offset_from(p, point)
  local x, y, z = xyz(point)
  return p.x - x, p.y - y, p.z - z
end

---@param p table
---@param x number
---@param y number
---@param z number
---@param scale number
local function push(p, x, y, z, scale)
  p.vx, p.vy, p.vz = p.vx + x * scale, p.vy + y * scale, p.vz + z * scale
end

---One rule that runs several in turn. Put bounces last, so that nothing changes their result.
---@param ... Rule
---@return Rule
function rules.all(...)
  local list = { ... }
  return function(p, dt, emitter)
    for _, rule in ipairs(list) do rule(p, dt, emitter) end
  end
end

---Pulls with strength / distance squared, softened within `radius`. A negative strength pushes.
---@param given { position: any, strength: number?, radius: number? }?
---@return Rule
function rules.attractor(given)
  local k = keys.settle("an attractor", given, { position = { 0, 0, 0 }, strength = 1,
    radius = 0.5 })
  return function(p, dt)
    local x, y, z = offset_from(p, k.position)
    local square = x * x + y * y + z * z + k.radius ^ 2
    push(p, x, y, z, -k.strength * dt / (square * sqrt(square)))
  end
end

---Swirls anticlockwise about an axis, most strongly at `radius` from it, and pulls towards it.
---@param given { position: any, axis: any, strength: number?, pull: number?, radius: number? }?
---@return Rule
function rules.vortex(given)
  local k = keys.settle("a vortex", given,
    { position = { 0, 0, 0 }, axis = { 0, 1, 0 }, strength = 1, pull = 0, radius = 1 })
  return function(p, dt)
    local ax, ay, az = unit(k.axis)
    local x, y, z = offset_from(p, k.position)
    local along = x * ax + y * ay + z * az
    x, y, z = x - ax * along, y - ay * along, z - az * along
    local share = 2 * k.radius * dt / (x * x + y * y + z * z + k.radius ^ 2)
    push(p, ay * z - az * y, az * x - ax * z, ax * y - ay * x, k.strength * share)
    push(p, x, y, z, -k.pull * share)
  end
end

---@param x number
---@param y number
---@param z number
---@return number dx
---@return number dy
---@return number dz
local function slope(x, y, z)
  local step, here = 0.01, noise(x, y, z)
  return (noise(x + step, y, z) - here) / step, (noise(x, y + step, z) - here) / step,
    (noise(x, y, z + step) - here) / step
end

---Curl noise: eddies about `size` across that neither gather particles nor thin them out. The field
---is the cross product of two gradients, which is the curl of one noise times the other's gradient.
---@param given { strength: number?, size: number?, speed: number? }?
---@return Rule
function rules.turbulence(given)
  local k = keys.settle("turbulence", given, { strength = 1, size = 1, speed = 0.3 })
  return function(p, dt)
    local x, y, z, drift = p.x / k.size, p.y / k.size, p.z / k.size, fx.time() * k.speed % 1024
    local ax, ay, az = slope(x + 0.31, y - drift, z + 0.57)
    local bx, by, bz = slope(x + 31.7 + drift, y + 17.4, z - 5.2)
    push(p, ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx, k.strength * dt)
  end
end

---Where the step to come would take the particle, from where it is.
---@param p table
---@param dt number
---@param emitter userdata
---@return number x
---@return number y
---@return number z
local function stride(p, dt, emitter)
  local x, y, z = xyz(emitter.acceleration)
  -- A little more than a half, which allows for drag.
  local fall = 0.55 * dt * dt
  return p.vx * dt + x * fall, p.vy * dt + y * fall, p.vz * dt + z * fall
end

---Turns back a particle that is on a surface, and lifts it enough that the step cannot take it in.
---@param p table
---@param dt number
---@param emitter userdata
---@param k table
---@param share number of the step that it took to get there
---@param x number the surface's normal
---@param y number
---@param z number
local function rebound(p, dt, emitter, k, share, x, y, z)
  local ax, ay, az = xyz(emitter.acceleration)
  push(p, ax, ay, az, share * dt)
  local inwards, lift = -(p.vx * x + p.vy * y + p.vz * z), -0.55 * dt * (ax * x + ay * y + az * z)
  local is_impact = inwards > 2 * max(lift, 0)
  local kept = is_impact and 1 - k.friction or (1 - k.friction) ^ (dt * 20)
  push(p, x, y, z, inwards)
  p.vx, p.vy, p.vz = p.vx * kept, p.vy * kept, p.vz * kept
  push(p, x, y, z, max(inwards * k.bounce, -inwards, lift))
  if k.hit and is_impact then k.hit(p, inwards) end
end

---Keeps particles on the side of a plane that its normal points to, however fast they go.
---`hit(p, speed)` is called at each impact.
---@param given { position: any, normal: any, bounce: number?, friction: number?, hit: function? }?
---@return Rule
function rules.bounce_plane(given)
  local k = keys.settle("a plane", given,
    { position = { 0, 0, 0 }, normal = { 0, 1, 0 }, bounce = 0.5, friction = 0.1, hit = false })
  return function(p, dt, emitter)
    local nx, ny, nz = unit(k.normal)
    local x, y, z = offset_from(p, k.position)
    local sx, sy, sz = stride(p, dt, emitter)
    local height, descent = x * nx + y * ny + z * nz, -(sx * nx + sy * ny + sz * nz)
    if height >= max(descent, 0) then return end
    local share, sunk = height > 0 and height / descent or 0.0, max(-height, 0.0)
    p.x, p.y, p.z = p.x + sx * share + nx * sunk, p.y + sy * share + ny * sunk,
      p.z + sz * share + nz * sunk
    rebound(p, dt, emitter, k, share, nx, ny, nz)
  end
end

---Keeps particles out of a ball, however fast they go.
---@param given { position: any, radius: number?, bounce: number?, friction: number?, hit: any }?
---@return Rule
function rules.bounce_sphere(given)
  local k = keys.settle("a sphere", given,
    { position = { 0, 0, 0 }, radius = 1, bounce = 0.5, friction = 0.1, hit = false })
  return function(p, dt, emitter)
    local x, y, z = offset_from(p, k.position)
    local sx, sy, sz = stride(p, dt, emitter)
    -- No rule has seen a newborn's first flight, so that is looked along too.
    local unseen = p.age <= dt and p.age or 0.0
    local bx, by, bz = p.vx * unseen, p.vy * unseen, p.vz * unseen
    x, y, z, sx, sy, sz = x - bx, y - by, z - bz, sx + bx, sy + by, sz + bz
    -- Solves |offset + share * stride| = radius for the first share.
    local clearance, closing = x * x + y * y + z * z - k.radius ^ 2, -(x * sx + y * sy + z * sz)
    local room = closing ^ 2 - (sx * sx + sy * sy + sz * sz) * clearance
    local share = clearance > 0 and clearance / max(closing + sqrt(max(room, 0.0)), 1e-20) or 0.0
    if clearance > 0 and (room < 0 or closing <= 0 or share > 1) then return end
    local nx, ny, nz = unit { x + sx * share, y + sy * share + 1e-9, z + sz * share }
    x, y, z = xyz(k.position)
    p.x, p.y, p.z = x + nx * k.radius, y + ny * k.radius, z + nz * k.radius
    rebound(p, dt, emitter, k, share, nx, ny, nz)
  end
end
