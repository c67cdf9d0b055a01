-- Values to try where they do and do not belong.
local values = {}

local NAN = 0 / 0
local NUMBERS = { 0, -0.0, 1, 2, 3, -1, 0.5, 7, 1e-30, 5e-324, 1e10, -1e10, 3e38, -3e38, 1e300, NAN,
  math.huge, -math.huge, 1 << 31, -(1 << 31), math.maxinteger, math.mininteger, 0.999999 }
local STRINGS = { "", "x", "#", "#fff", "#12345", "%s%n%d", "a\0b", "\27[2J\255",
  ("long"):rep(2000),
  "spritefx:glow.png", "spritefx:", "absent.png", ".", "/dev/null", "sphere", "add" }

function values.pick(list) return list[math.random(#list)] end
local pick = values.pick

---In order, so that a seed gives the same run every time.
function values.names(library)
  local names = {}
  for name in pairs(library) do names[#names + 1] = name end
  table.sort(names)
  return names
end

function values.number() return pick(NUMBERS) end

local function refuse() error "refused" end
local hostile = setmetatable({}, { __index = refuse, __len = refuse, __pairs = refuse,
  __tostring = refuse, __call = refuse, __name = 7 })
local cycle = {}
cycle[1], cycle[2], cycle.x = cycle, cycle, cycle

local FUNCTIONS = { math.sin, refuse, function() end, function(p) p.x = NAN end,
  function() return NAN, {} end, function(...) return ... end, coroutine.yield }
local ODDITIES = { true, false, hostile, cycle, {}, io.stdout, coroutine.create(refuse) }

---What the run has made so far, removed or not.
values.objects = {}
---The keys of tables that are values themselves, such as shapes, bursts and waves.
local INNER_KEYS = { "type", "radius", "inner_radius", "size", "height", "width", "length", "axis",
  "image", "time", "count", "cycles", "interval", "emitter", "segments", "material", "ease",
  "intensity", "direction", "frequency", "speed", "slope", "texture", "color", "zenith", "sun",
  "x", "y", "min", "max", "loop", "bevel", "detail", "supersample", "pass", "grid", "frames" }
local SHAPES = { "line", "circle", "ring", "disc", "box", "sphere", "hemisphere", "cone", "image" }

local function list_of(make)
  local list = {}
  for i = 1, math.random(4) do list[i] = make() end
  return list
end

function values.any(depth)
  depth = depth or 0
  local roll = math.random(depth < 2 and 12 or 8)
  if roll <= 3 then return values.number() end
  if roll == 4 then return pick(STRINGS) end
  if roll == 5 then return pick(FUNCTIONS) end
  if roll == 6 then return pick(ODDITIES) end
  if roll == 7 then return pick(values.objects) end
  if roll == 8 then return nil end
  if roll <= 10 then return list_of(values.number) end
  if roll == 11 then return list_of(function() return values.any(depth + 1) end) end
  return { [pick(INNER_KEYS)] = values.any(depth + 1), type = pick { false, pick(SHAPES) } or nil }
end

---Every simple value once, and every number in a vector, a range and a colour.
function values.all()
  local all = {}
  for _, list in ipairs { NUMBERS, STRINGS, FUNCTIONS, ODDITIES, values.objects } do
    table.move(list, 1, #list, #all + 1, all)
  end
  for _, n in ipairs(NUMBERS) do
    table.move({ { n, n }, { 1, n, -n }, { n, 1, n, n } }, 1, 3, #all + 1, all)
  end
  return all
end

---Often of the right type, so that it is accepted and goes on to be simulated and drawn.
function values.likely(property)
  local choices = {}
  for choice in property.type:gmatch '"(%w+)"' do choices[#choices + 1] = choice end
  if math.random(4) == 1 then return values.any() end
  if #choices > 0 then return pick(choices) end
  if property.type:find "^number" or property.type == "integer" then return values.number() end
  if property.type == "boolean" then return math.random(2) == 1 end
  return math.random(2) == 1 and list_of(values.number) or values.any()
end

return values
