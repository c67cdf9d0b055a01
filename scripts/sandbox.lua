-- Takes out of Lua's library whatever reaches outside the scene. See src/lua/sandbox.h.
-- luacheck: ignore 121 122

---Raises an error for a path outside the scene's folder.
---@type fun(path: string): boolean?, string?
local is_readable = ...
if type(is_readable) ~= "function" or not debug then return end

---@param name string
---@return function
local function refusal(name)
  return function() error(("--sandbox does not allow %s"):format(name), 2) end
end

---What is not listed goes, so a function that a later Lua adds is not let in by oversight.
---@param library string
---@param kept table<string, any>
local function keep_only(library, kept)
  for name, value in pairs(_G[library]) do
    _G[library][name] = kept[name] or type(value) == "function" and refusal(library .. "." .. name)
      or nil
  end
end

local any_load, open, type = load, io.open, type

function load(chunk, name, _, ...) return any_load(chunk, name, "t", ...) end

---@param path string
---@param mode string?
---@return file*?, string?
local function open_to_read(path, mode)
  if mode ~= nil and mode ~= "r" and mode ~= "rb" then error("--sandbox allows no writing", 2) end
  if type(path) ~= "string" then error("expected a file's name", 2) end
  local readable, message = is_readable(path)
  if not readable then return nil, message end
  return open(path, "rb")
end

function loadfile(path, _, ...)
  local file <close>, message = open_to_read(path)
  if not file then return nil, message end
  return load(file:read "a":gsub("^\239\187\191", ""):gsub("^#[^\n]*", ""), "@" .. path, "t", ...)
end

function dofile(path) return assert(loadfile(path))() end

---@param path string
---@return function, nil, nil, file*
local function lines(path, ...)
  local file = assert(open_to_read(path))
  return file:lines(...), nil, nil, file
end

keep_only("io", { open = open_to_read, lines = lines, write = io.write, flush = io.flush,
  type = io.type })
keep_only("os", { clock = os.clock, date = os.date, difftime = os.difftime, time = os.time })
-- The searchers that stay are for preloaded modules, built-in ones and the scene's folder.
for i = #package.searchers, 4, -1 do package.searchers[i] = nil end
keep_only("package", { loaded = package.loaded, preload = package.preload,
  searchers = package.searchers, config = package.config })
for name in pairs(package.loaded) do
  if name == "debug" or name:find "^spritefx%.console" then package.loaded[name] = nil end
end
debug = nil
