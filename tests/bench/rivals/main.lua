-- LÖVE's side of each comparison. The arguments are the case, the first frame to time, the end, and
-- a file for the last picture. It prints the median frame's milliseconds.
local ffi = require "ffi"
local work = require "work"
local graphics, cases = love.graphics, {}

ffi.cdef "void *SDL_GL_GetProcAddress(const char *name);"
local function gl(name, parameters)
  return ffi.cast("void (*)(" .. parameters .. ")", ffi.C.SDL_GL_GetProcAddress(name))
end

-- From here on the driver drops every draw call, so that only LÖVE's own work is timed.
local function stop_rasterising()
  local SAMPLES_PASSED, QUERY_WAIT, query = 0x8914, 0x8e13, ffi.new "unsigned[1]"
  gl("glGenQueries", "int, unsigned *")(1, query)
  gl("glBeginQuery", "unsigned, unsigned")(SAMPLES_PASSED, query[0])
  gl("glEndQuery", "unsigned")(SAMPLES_PASSED)
  gl("glBeginConditionalRender", "unsigned, unsigned")(query[0], QUERY_WAIT)
end

local function soft_dot(side, painted)
  local pixels = love.image.newImageData(side, side)
  pixels:mapPixel(function(x, y) return work.texel(side, painted, x, y) end)
  local image = graphics.newImage(pixels, { mipmaps = true })
  image:setMipmapFilter "linear"
  return image
end

local function cloud(kind)
  local system = graphics.newParticleSystem(soft_dot(kind.texture, kind.painted), kind.count)
  local finish = gl("glFinish", "")
  system:setParticleLifetime(1000)
  system:setSizes(kind.size / kind.texture)
  system:setColors(kind.color)
  system:setLinearAcceleration(0, 30)
  for i = 1, kind.count do
    local x, y, speed, angle = work.start(i)
    system:setPosition(640 + x, 360 - y)
    system:setSpeed(speed)
    system:setDirection(-angle)
    system:emit(1)
  end
  graphics.setBlendMode(kind.blend)
  return function(dt)
    system:update(dt)
    graphics.clear(0, 0, 0, 1)
    graphics.draw(system)
    finish()
  end
end

function cases.sparks() return cloud(work.sparks) end
function cases.smoke() return cloud(work.smoke) end
function cases.painted_smoke() return cloud(work.painted_smoke) end

local function fountain(image, most)
  local system = graphics.newParticleSystem(image, most)
  system:setSpeed(50, 100)
  system:setSpread(2)
  system:setLinearAcceleration(0, 30)
  system:setLinearDamping(0.5)
  return system
end

function cases.motion()
  local system = fountain(soft_dot(8), 200000)
  system:setParticleLifetime(1000)
  system:emit(200000)
  return function(dt) system:update(dt) end
end

local function fountains(emitters, each)
  local image, systems = soft_dot(8), {}
  for i = 1, emitters do
    local system = fountain(image, each * 1.1)
    system:setPosition(work.start(i))
    system:setParticleLifetime(0.5, 1.5)
    system:setEmissionRate(each)
    system:setSizes(0.5, 0.25)
    system:setColors(1, 0.8, 0.53, 1, 1, 0.27, 0, 0)
    for _ = 1, 60 do system:update(1 / 30) end
    systems[i] = system
  end
  graphics.setBlendMode "add"
  stop_rasterising()
  return function(dt)
    for _, system in ipairs(systems) do
      system:update(dt)
      graphics.draw(system)
    end
  end
end

function cases.million() return fountains(1, 1000000) end
function cases.emitters() return fountains(1000, 100) end

function cases.sprites(is_last)
  local batch, xs, ys = graphics.newSpriteBatch(soft_dot(8), 50000, "stream"), {}, {}
  local sin, cos = math.sin, math.cos
  for i = 1, 50000 do xs[i], ys[i] = work.start(i) batch:add() end
  stop_rasterising()
  return function(_, t)
    for i = 1, 50000 do
      batch:set(i, 640 + xs[i] + 20 * cos(t + ys[i]), 360 - ys[i] - 20 * sin(t + xs[i]), 0, 0.5,
        0.5, 4, 4)
    end
    if is_last() then gl("glEndConditionalRender", "")() graphics.clear(0, 0, 0, 1) end
    graphics.draw(batch)
  end
end

-- As in ../rule.lua, on FFI structs. Only the rule is timed, and not the motion after it.
function cases.rule()
  local COUNT, swirl, wind, sin = 200000, 2.5, 0.5, math.sin
  local particles = ffi.new("struct { float x, y, z, vx, vy, vz; }[?]", COUNT)
  for i = 0, COUNT - 1 do
    local p = particles[i]
    p.vx, p.vy, p.vz = 3 * math.random() - 1.5, 1 + 2 * math.random(), 3 * math.random() - 1.5
  end
  return function(dt)
    for i = 0, COUNT - 1 do
      local p = particles[i]
      local pull = swirl / (1 + p.x * p.x + p.z * p.z)
      p.vx = p.vx + (wind * sin(p.y * 3) - p.z * pull) * dt
      p.vz = p.vz + p.x * pull * dt
      p.vy = p.vy - 9.8 * dt
      if p.y < 0 then p.y, p.vy = 0, -p.vy * 0.5 end
    end
  end, function(dt)
    for i = 0, COUNT - 1 do
      local p = particles[i]
      p.x, p.y, p.z = p.x + p.vx * dt, p.y + p.vy * dt, p.z + p.vz * dt
    end
  end
end

function love.errorhandler(message)
  print(message)
  os.exit(1)
end

function love.run()
  local case, first, stop, picture = unpack(arg, 2)
  local canvas, times, frame = graphics.newCanvas(), {}, 0
  graphics.setCanvas(canvas)
  local timed, untimed = cases[case](function() return frame == stop - 1 end)
  while frame < tonumber(stop) do
    local start = love.timer.getTime()
    timed(frame > 0 and 1 / 60 or 0, frame / 60)
    if frame >= tonumber(first) then times[#times + 1] = love.timer.getTime() - start end
    if untimed then untimed(1 / 60) end
    frame = frame + 1
  end
  graphics.setCanvas()
  if picture then
    assert(io.open(picture, "wb")):write(canvas:newImageData():encode("png"):getString())
  end
  table.sort(times)
  print(1000 * times[math.ceil(#times / 2)])
  os.exit(0)
end
