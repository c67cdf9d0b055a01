-- Makes an emitter that behaves as a Particle Designer file says. The file is in pixels and
-- degrees, and its y points down, as in Starling. A particle is a function of its birth values and
-- its age, but for the radial and tangential accelerations.
local cos, sin, max, random = math.cos, math.sin, math.max, math.random

---@class PexSetting
---@field value number[]
---@field variance number[]
---@field given boolean

---@alias Pex table<string, PexSetting>

---By OpenGL's numbers for the source and destination factors.
local BLENDS = { ["770 1"] = "add", ["1 1"] = "add", ["772 1"] = "add", ["768 1"] = "add",
  ["770 772"] = "add", ["770 771"] = "alpha", ["1 771"] = "alpha", ["0 0"] = "alpha",
  ["774 771"] = "multiply", ["774 0"] = "multiply", ["0 768"] = "multiply", ["1 769"] = "screen",
  ["770 769"] = "screen", ["775 1"] = "screen", ["1 0"] = "opaque" }

local TAKEN = { scale = true, y_up = true, fields = true, spawn = true, update = true }
local FROM_THE_FILE = { size = true, speed = true, direction = true, spread = true, rotation = true,
  spin = true }

local CHANNELS = { "r", "g", "b", "a" }

---@param setting PexSetting
---@param unit number
---@param index integer?
---@return fun(): number
local function varied(setting, unit, index)
  local value, variance = setting.value[index or 1] * unit, setting.variance[index or 1] * unit
  return function() return value + variance * (2 * random() - 1) end
end

---@param pex Pex
---@param scale number
---@param turn number radians in a degree, with the sign of y
---@return table<string, fun(p: table, dt: number?)>, table<string, number>
local function look(pex, scale, turn)
  local ends = pex.finishParticleSize.given and pex.finishParticleSize.value[1] ~= -1
  local first_size, last_size = varied(pex.startParticleSize, scale),
    varied(pex.finishParticleSize, scale)
  local first_turn, last_turn = varied(pex.rotationStart, turn), varied(pex.rotationEnd, turn)
  local fields, channels = { first_size = 0, last_size = 0 }, {}
  for i, name in ipairs(CHANNELS) do
    channels[i] = { name = name, first = "first_" .. name, last = "last_" .. name,
      start = varied(pex.startColor, 1, i), finish = varied(pex.finishColor, 1, i) }
    fields[channels[i].first], fields[channels[i].last] = 0, 0
  end
  local function show(p, age)
    p.size = fx.mix(p.first_size, p.last_size, age / p.life)
    for i = 1, 4 do
      local c = channels[i]
      p[c.name] = fx.clamp(fx.mix(p[c.first], p[c.last], age / p.life), 0, 1)
    end
  end
  local function spawn(p)
    p.first_size = max(first_size(), 0)
    p.last_size = ends and max(last_size(), 0) or p.first_size
    p.rotation = first_turn()
    p.spin = (last_turn() - p.rotation) / p.life
    for i = 1, 4 do
      local c = channels[i]
      p[c.first], p[c.last] = p[c.name] * c.start(), p[c.name] * c.finish()
    end
    show(p, 0)
  end
  return { spawn = spawn, show = show }, fields
end

---Particles fall, and are pushed away from and around the place that they were born at.
---@param pex Pex
---@param scale number
---@param turn number
---@return table<string, fun(p: table, dt: number?)>
local function gravity_motion(pex, scale, turn)
  local angle, speed = varied(pex.angle, turn), varied(pex.speed, scale)
  local outwards = varied(pex.radialAcceleration, scale)
  local around = varied(pex.tangentialAcceleration, turn > 0 and scale or -scale)
  local wide, high = pex.sourcePosition.variance[1] * scale, pex.sourcePosition.variance[2] * scale
  return {
    spawn = function(p)
      local heading, pace = angle(), speed()
      p.home_x, p.home_y, p.radial, p.tangential = p.x, p.y, outwards(), around()
      p.x, p.y = p.x + wide * (2 * random() - 1), p.y + high * (2 * random() - 1)
      p.vx, p.vy = pace * cos(heading), pace * sin(heading)
    end,
    update = function(p, dt)
      local dx, dy = p.x - p.home_x, p.y - p.home_y
      local push = dt / max(math.sqrt(dx * dx + dy * dy), 0.01 * scale)
      p.vx = p.vx + (dx * p.radial - dy * p.tangential) * push
      p.vy = p.vy + (dy * p.radial + dx * p.tangential) * push
    end,
    fields = { "home_x", "home_y", "radial", "tangential" },
  }
end

---Particles circle, while their radius goes from the largest to the smallest.
---@param pex Pex
---@param scale number
---@param turn number
---@return table<string, fun(p: table, dt: number?)>
local function radial_motion(pex, scale, turn)
  local angle, rate = varied(pex.angle, turn), varied(pex.rotatePerSecond, turn)
  local first, last = varied(pex.maxRadius, scale), varied(pex.minRadius, scale)
  local function place_at(p, age)
    local radius, bearing = p.radius + p.growth * age, p.bearing + p.orbit * age
    return p.home_x - radius * cos(bearing), p.home_y - radius * sin(bearing)
  end
  local function aim(p, dt)
    local x, y = place_at(p, p.age + dt)
    p.vx, p.vy = (x - p.x) / max(dt, 1e-6), (y - p.y) / max(dt, 1e-6)
  end
  return {
    spawn = function(p)
      p.home_x, p.home_y, p.bearing, p.orbit, p.radius = p.x, p.y, angle(), rate(), first()
      p.growth = (last() - p.radius) / p.life
      p.x, p.y = place_at(p, 0)
      aim(p, 1 / 120)
    end,
    update = aim,
    fields = { "home_x", "home_y", "bearing", "orbit", "radius", "growth" },
  }
end

---@param pex Pex
---@param load_texture fun(): userdata?
---@param path string
---@return userdata
local function material_of(pex, load_texture, path)
  local factors = ("%g %g"):format(pex.blendFuncSource.value[1], pex.blendFuncSource.variance[1])
  if not BLENDS[factors] then
    error(("%s: no blend mode has the factors %s; give fx.pex a material"):format(path, factors), 0)
  end
  return fx.material { texture = load_texture() or "spritefx:glow.png", blend = BLENDS[factors] }
end

---@param pex Pex
---@return table an emitter's keys
local function timing_of(pex)
  local life, spread = pex.particleLifeSpan.value[1], math.abs(pex.particleLifeSpan.variance[1])
  local most, duration = max(pex.maxParticles.value[1] // 1, 0), pex.duration.value[1]
  return { max = most, rate = math.min(most / max(life, 0.01), 1e9),
    life = { max(life - spread, 0), max(life + spread, 0) },
    duration = duration > 0 and max(duration, 0.001) or nil }
end

---@param pex Pex
---@param load_texture fun(): userdata?
---@param path string
---@param given table?
---@return userdata
return function(pex, load_texture, path, given)
  if given ~= nil and type(given) ~= "table" then error("fx.pex takes a table of keys", 0) end
  given = given or {}
  local scale, up, kind = given.scale or 0.01, given.y_up and 1 or -1, pex.emitterType.value[1]
  if not (math.type(scale) and scale > 0 and scale < 1e9) then
    error("fx.pex 'scale': expected a number above 0", 0)
  end
  if kind ~= 0 and kind ~= 1 then error(path .. ": <emitterType> must be 0 or 1", 0) end
  local motion = (kind == 0 and gravity_motion or radial_motion)(pex, scale, math.rad(up))
  local looks, fields = look(pex, scale, math.rad(up))
  for _, name in ipairs(motion.fields) do fields[name] = 0 end
  local keys, gravity = timing_of(pex), pex.gravity.value
  keys.name, keys.fields, keys.speed = path:match "([^/]*)%.[^./]*$", fields, 0
  keys.material = given.material or material_of(pex, load_texture, path)
  keys.acceleration = kind == 0 and { gravity[1] * scale, gravity[2] * scale * up } or nil
  for name, default in pairs(given.fields or {}) do fields[name] = default end
  local own_spawn, own_update = given.spawn, given.update
  function keys.spawn(p, ...)
    looks.spawn(p)
    motion.spawn(p)
    if own_spawn then own_spawn(p, ...) end
  end
  function keys.update(p, dt, ...)
    looks.show(p, p.age + dt)
    motion.update(p, dt)
    if own_update then own_update(p, dt, ...) end
  end
  for key, value in pairs(given) do
    if FROM_THE_FILE[key] then error(("fx.pex '%s': the file decides that"):format(key), 0) end
    if not TAKEN[key] then keys[key] = value end
  end
  return fx.emitter(keys)
end
