-- The scene's top-level locals. Its script is given a last statement that returns a closure over
-- them, and typed code is joined to that closure's upvalues. So they are real upvalues, which a
-- typed rule compiles with.
local getupvalue, setupvalue, upvaluejoin = debug.getupvalue, debug.setupvalue, debug.upvaluejoin
local load, pairs, type, concat, globals = load, pairs, type, table.concat, _G

local scope = {}

---@class Cell
---@field closure function
---@field index integer of the upvalue
---@field yields boolean? to a global of the same name

---@type table<string, Cell>
local cells = {}

---@type table<string, boolean>
scope.keywords = {}
for word in ([[and break do else elseif end false for function goto if in local nil not or repeat
  return then true until while]]):gmatch "%a+" do
  scope.keywords[word] = true
end

---@param text string
---@return table<string, boolean>
local function names_in(text)
  local names = {}
  for name in text:gmatch "[%a_][%w_]*" do names[name] = not scope.keywords[name] or nil end
  names._ENV = nil
  return names
end

---@param value any
---@return Cell
local function new_cell(value) return { closure = function() return value end, index = 1 } end

---@param name string
---@return Cell?
local function cell_of(name)
  local cell = cells[name]
  if cell and not (cell.yields and rawget(globals, name) ~= nil) then return cell end
end

---A constant has no upvalue, since the compiler folds it away, so the closure returns those.
---@param text string
---@return string
local function closure_over(text)
  local parts = { "return function(_use) if _use then" }
  for name in pairs(names_in(text)) do parts[#parts + 1] = "_use(" .. name .. ")" end
  parts[#parts + 1] = "end return {"
  for name in text:gmatch "([%a_][%w_]*)%s*<const>" do
    parts[#parts + 1] = name .. " = " .. name .. ","
  end
  return concat(parts, " ") .. "} end"
end

---@param closure any
local function adopt(closure)
  if type(closure) ~= "function" then return end
  local _, constants = pcall(closure)
  for name, value in pairs(type(constants) == "table" and constants or {}) do
    cells[name] = new_cell(value)
  end
  for index = 1, 255 do
    local name, value = getupvalue(closure, index)
    if not name then break end
    -- Pasting `local wind = 2` from the scene is meant to change the scene's own.
    local old = cells[name]
    if old and not old.yields then
      setupvalue(old.closure, old.index, value)
    elseif name ~= "_ENV" then
      cells[name] = { closure = closure, index = index }
    end
  end
end

---@param text string
---@param compile fun(text: string): function?
---@return function?
local function keeping_locals(text, compile)
  local closure = closure_over(text)
  local before, results = text:match "^(.*\n)return(%f[^%w_].*)$"
  local chunk = compile(text .. "\n;" .. closure)
    or before and (compile(before .. closure .. "," .. results) or compile(before .. closure))
  -- Called without a name, so that a traceback still says "main chunk".
  return chunk and function(...) adopt((assert(chunk)(...))) end
end

---@param source string
---@param chunk_name string
---@return function?
function scope.load_keeping_locals(source, chunk_name)
  return keeping_locals(source, function(text) return load(text, chunk_name, "t") end)
end

---@param text string
---@return function?
function scope.load(text)
  local used = { "_ENV = _ENV" }
  for name in pairs(names_in(text)) do
    if cell_of(name) then used[#used + 1] = name end
  end
  local maker = load("local " .. concat(used, " local ") .. " return function(...) " .. text
    .. "\nend", "=console", "t")
  local chunk = maker and maker()
  for index = 1, chunk and #used or 0 do
    local cell = cell_of(getupvalue(chunk, index) or "")
    if cell then upvaluejoin(chunk, index, cell.closure, cell.index) end
  end
  return chunk
end

---The locals that a typed statement declares stay in scope too.
---@param text string
---@return function?
function scope.load_statement(text)
  return text:find "^%s*local%s" and keeping_locals(text, scope.load) or scope.load(text)
end

---Gives the console a name of its own.
---@param name string
---@param value any
function scope.offer(name, value)
  cells[name] = new_cell(value)
  cells[name].yields = true
end

---@param name string
---@return any
function scope.get(name)
  local cell = cell_of(name)
  if not cell then return globals[name] end
  local _, value = getupvalue(cell.closure, cell.index)
  return value
end

---Sets the global too, which code that runs before the local's declaration sees.
---@param name string
---@param value any
function scope.set(name, value)
  local cell = cell_of(name)
  if cell then setupvalue(cell.closure, cell.index, value) end
  globals[name] = value
end

---@return string[]
function scope.names()
  local names = {}
  for _, group in ipairs { cells, globals, scope.keywords } do
    for name in pairs(group) do names[#names + 1] = name end
  end
  return names
end

return scope
