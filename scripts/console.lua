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

---Whether running it again would bring back a change and do nothing else, as far as can be seen.
---@param text string
---@return boolean
local function is_edit(text)
  if text:find "fx%.seek" or text:find "fx%.state" then return false end
  for _, start in ipairs { "local%s", "function%s", NAME .. "[%w_.,%s%[%]\"'()]*=[^=]",
    "[^=]*:set%s*[({]", "[^=]*:remove%s*%(", "fx%.[%a_.]+%s*{" } do
    if text:find("^%s*" .. start) then return true end
  end
  return false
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
  if expression then
    return scope.load("return " .. text), nil, is_edit(text) and not text:find "^%s*[%w_.]+%s*%("
  end
  local statement, as_statement = load(text, "=console", "t")
  if statement then return scope.load_statement(text), nil, is_edit(text) end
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
