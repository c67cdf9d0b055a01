-- Writes random rules. The compiler works in single precision and the interpreter in double, so
-- a rule keeps to numbers that both hold exactly: small multiples of 1/8. Then any difference at
-- all is a fault, even in a comparison.
local Writer = {}
Writer.__index = Writer

local random = math.random
local FIELDS = { "p.u", "p.v", "p.w" }

local function pick(list) return list[random(#list)] end

-- In a form, N is a number, B a condition and I an integer; `tidy` brings products and quotients
-- back to eighths.
local NUMBERS = {
  "(N + N)", "(N - N)", "(- N)", "tidy(N * N)", "(N % 3)", "(N % -1.5)", "(N // 2)", "(N // 0.75)",
  "tidy(N / 4)", "tidy(N ^ 2)", "math.abs(N)", "math.floor(N)", "math.ceil(N)", "math.min(N, N)",
  "math.max(N, N, N)", "math.fmod(N, 2)", "(math.modf(N))", "select(2, math.modf(N))",
  "(B and N or N)", "(B and B and N or B and N or N)", "(nothing or N)", "fx.clamp(N, -2, 3)",
  "helper(N, N)", "sum(N, N, N)", "sum(swap(N, N))", "steps[I % #steps + 1]", "I",
  "wells[I % #wells + 1].pull", "({ N, N })[I % 2 + 1]", "({ a = N, b = N }).b", "countdown(3, N)",
  "(function(q) return q + N end)(N)", "(pair(N, N) + pair(N, N)):total()", "(#{ N, N })",
  "select('#', N, swap(N, N))", "(math.random() < 0.5 and N or N)", "(B and { N } or steps)[1]",
  "(B and pair(N, N) or pair(N, N)):total()", "aliased(B, N)",
  "(palette[I % 12 + 1].r + (palette[I % 14] or palette[2]).g)",
  "lighter(palette[I % 12 + 1], palette[I % 12 + 1])",
}
local INTEGERS = {
  "(p.id % 7)", "math.floor(N)", "(I & 5)", "(I | 2)", "(I ~ I)", "(~ I)", "(I % 4 << 2)",
  "(I % 32 >> 1)", "(I // 3)", "(I % -3)", "math.random(5)", "math.random(-2, 2)", "count", "3",
}
local CONDITIONS = {
  "N < N", "N <= N", "N > N", "N >= 1", "N == N", "N ~= 0", "I == 2", "-1 < N", "not (B)",
  "(B and B)", "(B or B)", "((B) == (B))", "tuning.on", "not nothing", "tuning.mode == 'calm'",
  "type(B and N) == 'number'",
}
local LEAVES = { "1", "-2", "0", "0.5", "-1.25", "3.0", "gain", "tuning.wind", "drift", "dt" }

function Writer:leaf(kind)
  if kind == "I" then return pick { "(p.id % 5)", "count", "2" } end
  if kind == "B" then return self:leaf "N" .. pick { " < ", " >= " } .. self:leaf "N" end
  return pick(pick { FIELDS, FIELDS, LEAVES, #self.readable > 0 and self.readable or FIELDS })
end

function Writer:expression(kind, depth)
  if depth <= 0 or random() < 0.15 then return self:leaf(kind) end
  local form = pick(({ N = NUMBERS, I = INTEGERS, B = CONDITIONS })[kind])
  return (form:gsub("[NBI]", function(inner) return self:expression(inner, depth - 1) end))
end

function Writer:number() return "tidy(" .. self:expression("N", random(0, 3)) .. ")" end
function Writer:condition() return self:expression("B", random(1, 2)) end

function Writer:target()
  return pick(#self.writable > 0 and pick { FIELDS, self.writable } or FIELDS)
end

function Writer:fresh_name()
  self.names = self.names + 1
  return "v" .. self.names
end

function Writer:declare(name)
  table.insert(self.readable, name)
  table.insert(self.writable, name)
end

-- `seen` is a loop's variable, which the block may read.
function Writer:block(depth, in_loop, seen)
  local readable, writable, lines = #self.readable, #self.writable, {}
  self.readable[readable + 1] = seen
  for i = 1, random(1, 3) do lines[i] = self:statement(depth, in_loop) end
  for i = #self.readable, readable + 1, -1 do self.readable[i] = nil end
  for i = #self.writable, writable + 1, -1 do self.writable[i] = nil end
  return table.concat(lines, "\n")
end

local SIMPLE = {
  function(w) return w:target() .. " = " .. w:number() end,
  function(w)
    local a, b = w:target(), w:target()
    return ("%s, %s = %s, %s"):format(a, b, b, w:number())
  end,
  function(w)
    local name, value = w:fresh_name(), w:number()
    w:declare(name)
    return ("local %s = %s"):format(name, value)
  end,
  function(w)
    local name, a, b = w:fresh_name(), w:number(), w:number()
    w:declare(name .. ".x")
    w:declare(name .. "[1]")
    return ("local %s = { %s, x = %s }"):format(name, a, b)
  end,
  function(w, _, in_loop)
    return ("if %s then %s end"):format(w:condition(), in_loop and "break" or "return")
  end,
  function(w) return ("nudge(p, %s)"):format(w:number()) end,
}

local COMPOUND = {
  function(w, depth, in_loop)
    return ("if %s then\n%s\nend"):format(w:condition(), w:block(depth, in_loop))
  end,
  function(w, depth, in_loop)
    return ("if %s then\n%s\nelseif %s then\n%s\nelse\n%s\nend"):format(w:condition(),
      w:block(depth, in_loop), w:condition(), w:block(depth, in_loop), w:block(depth, in_loop))
  end,
  function(w, depth)
    local name = w:fresh_name()
    local bounds = pick { "1, 3", "1, count", "2, 0, -1", "0, 1, 0.5", "1, 0" }
    return ("for %s = %s do\n%s\nend"):format(name, bounds, w:block(depth, true, name))
  end,
  function(w, depth)
    local name = w:fresh_name()
    return ("for _, %s in %s(wells) do\n%s\nend"):format(name, pick { "ipairs", "pairs" },
      w:block(depth, true, name .. ".pull"))
  end,
  function(w, depth)
    local name = w:fresh_name()
    return ("local @ = 0\nwhile @ < 2 and (%s) do\n@ = @ + 1\n"):gsub("@", name)
      :format(w:condition()) .. w:block(depth, true, name) .. "\nend"
  end,
  function(w, depth)
    local name = w:fresh_name()
    return ("local @ = 0\nrepeat\n@ = @ + 1\n%s\nuntil @ >= 2 or (%s)"):gsub("@", name)
      :format(w:block(depth, true, name), w:condition())
  end,
  function(w, depth, in_loop)
    return ("if %s then goto @ end\ndo\n%s\nend\n::@::"):gsub("@", w:fresh_name())
      :format(w:condition(), w:block(depth, in_loop))
  end,
  function(w, depth)
    return ("local function @()\n%s\nend\n@()\nif %s then @() end"):gsub("@", w:fresh_name())
      :format(w:block(depth, false), w:condition())
  end,
}

function Writer:statement(depth, in_loop)
  local forms = depth > 0 and random() < 0.5 and COMPOUND or SIMPLE
  return pick(forms)(self, depth - 1, in_loop)
end

local SURROUNDINGS = [[
local gain, count, nothing = 1.5, 2, nil
local tuning, steps = { wind = -0.75, on = true, mode = "calm" }, { 2, -0.5, 1 }
local wells = { { pull = 1 }, { pull = -0.25 } }
drift = 2
local function tidy(x) return ((x * 8) // 1 %% 64) / 8 - 4 end
local function helper(a, b) if a > b then return a - b end return b end
local function swap(a, b) return b, a end
local function sum(...) local s = 0 for _, x in ipairs { ... } do s = s + x end return s end
local function countdown(n, x) if n == 0 then return x end return countdown(n - 1, 1 - x) end
local function nudge(p, x) if x > 0 then p.v = x else p.w = tidy(p.w + x) end end
local Pair = {}
Pair.__index = Pair
local function pair(x, y) return setmetatable({ x = x, y = y }, Pair) end
function Pair.__add(a, b) return pair(a.x + b.y, a.y - b.x) end
function Pair:total() return self.x + self.y end
local function aliased(same, x)
  local a = { 1, inner = { 2 } }
  local b = same and a or { 1, inner = a.inner }
  b[1], b.inner[1] = x, 3
  return a[1] + a.inner[1] + (a == b and 1 or 0)
end
local palette = {}
for i = 1, 12 do palette[i] = { r = i / 2, g = i * i %% 5 } end
local function lighter(a, b) return (a.g > b.g and a or b).r end
local function disturb()
  gain, drift, count = math.random(-8, 8) / 4, math.random(-3, 3), math.random(0, 3)
  tuning.on, tuning.mode = math.random() < 0.5, math.random() < 0.5 and "calm" or "wild"
  wells[math.random(2, 3)] = { pull = math.random(-8, 8) / 8 }
  if math.random() < 0.3 then helper, nothing = math.min, 1 end
end
return function(p, dt)
%s
%s
end, disturb]]

-- The source of a chunk that returns a rule, and a function that changes what the rule captured.
return function()
  local writer = setmetatable({ readable = {}, writable = {}, names = 0 }, Writer)
  return SURROUNDINGS:format(writer:block(3, false), writer:block(1, false))
end
