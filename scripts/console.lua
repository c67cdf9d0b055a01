-- Runs what the user types, in the scope of the scene's top level. src/lua/console.c calls this.
local complete = require "spritefx.console.complete"
local help = require "spritefx.console.help"
local inspect = require "spritefx.console.inspect"
local scope = require "spritefx.console.scope"

local load, print, select, concat = load, print, select, table.concat

local console = { load_scene = scope.load_keeping_locals, get = scope.get, set = scope.set,
  complete = complete }

scope.offer("help", help)

local NAME = "[%a_][%w_.]*"

---Whether it may have changed the scene, and can be run again without harm. While it is, the engine
---does not step, emit, print or save; but it has no hold on `os` and `io`.
---@param text string
---@param is_expression boolean
---@return boolean
local function is_edit(text, is_expression)
  local only_looks = is_expression
    and (not text:find "[({\"']" or text:find "^%s*print%W" or text:find "^%s*help%W")
  return not (only_looks or text:find "%f[%w]os%.[er]" or text:find "%f[%w]io%.")
end

-- The console has the standard input, and waiting for it would hold up the window.
local read = io.read
function io.read(...) -- luacheck: ignore 122
  if io.input() == io.stdin then error("io.read cannot have the console's input", 2) end
  return read(...)
end

---@param message string
---@return boolean
local function is_cut_short(message) return message:sub(-5) == "<eof>" end

---A property's value knows nothing of its owner, so `help(a.b)` is taken to mean `help(a, "b")`.
---@param text string
---@return string
local function with_owner_for_help(text)
  local owner, key = text:match("^%s*help%s*%(%s*(" .. NAME .. ")[.:]([%w_]+)%s*%)%s*$")
  return owner and ("help(%s, %q)"):format(owner, key) or text
end

---@param text string
---@return function? chunk
---@return string? message why there is no chunk
---@return boolean flag with a chunk, whether it is an edit; without, whether more lines may help
function console.compile(text)
  text = with_owner_for_help(text)
  local expression, as_expression = load("return " .. text, "=console", "t")
  if expression then return scope.load("return " .. text), nil, is_edit(text, true) end
  local statement, as_statement = load(text, "=console", "t")
  if statement then return scope.load_statement(text), nil, is_edit(text, false) end
  return nil, as_statement, is_cut_short(as_statement) or is_cut_short(as_expression)
end

---@param text string what was typed
---@param width integer
---@param ... any its values
function console.show(text, width, ...)
  -- A method returns its object, which is then not worth a screenful.
  local briefly, parts = text:find "[:{]" ~= nil, {}
  for i = 1, select("#", ...) do parts[i] = inspect((select(i, ...)), width, briefly) end
  if #parts > 0 then print(concat(parts, "\t")) end
end

return console
