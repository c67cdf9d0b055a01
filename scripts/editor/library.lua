-- The definitions of what is written in Lua. Each script that adds to `fx` is run on an empty one,
-- and whatever it leaves there is listed with the annotations that stand above it in the source.

---@type table<string, string>
local sources
local lines = {}
local function add(format, ...) lines[#lines + 1] = format:format(...) end

---@param entries table<string, any>
---@return string[]
local function sorted_names(entries)
  local names = {}
  for name in pairs(entries) do names[#names + 1] = name end
  table.sort(names)
  return names
end

---@param text string
---@return string comment the lines of annotations that it ends with
local function last_comment(text)
  local comment = ""
  for line in text:gmatch "[^\n]*\n" do comment = line:find "^%-%-%-" and comment .. line or "" end
  return comment
end

---@param name string
---@param body function
local function add_function(name, body)
  local info, parameters = debug.getinfo(body, "Su"), {}
  for i = 1, info.nparams do parameters[i] = debug.getlocal(body, i) end
  parameters[#parameters + 1] = info.isvararg and "..." or nil
  local line = 0
  local above = sources[info.short_src]:gsub("[^\n]*\n", function()
    line = line + 1
    return line >= info.linedefined and ""
  end)
  add("%sfunction %s(%s) end\n", last_comment(above), name, table.concat(parameters, ", "))
end

---A table with one type for all its entries is filled by a loop, so they have no comments.
---@param name string
---@param entries table<string, function>
---@param source string
local function add_table(name, entries, source)
  local comment = last_comment(source:sub(1, source:find("\n" .. name .. " = ", 1, true) or 0))
  local kind = comment:match "@type table<string, ([^\n]*)>\n"
  add("---@class %s", name)
  if kind then
    for _, key in ipairs(sorted_names(entries)) do add("---@field %s %s", key, kind) end
    add("---@field [string] %s\n%s = {}\n", kind, name)
    return
  end
  add("%s = {}\n", name)
  for _, key in ipairs(sorted_names(entries)) do add_function(name .. "." .. key, entries[key]) end
end

---@param source string
---@param types string what has been declared by hand, which goes before a script's inner view of it
local function add_declarations(source, types)
  for name, alias in source:gmatch "\n%-%-%-@alias (%w+)([^\n]*)" do
    add("---@alias %s%s\n", name, alias)
  end
  for name, rest in source:gmatch "\n%-%-%-@class (%u%w*)(.-)\n[^-]" do
    if not types:find("@class " .. name .. "%f[%W]") then add("---@class %s%s\n", name, rest) end
  end
end

---@param files table<string, string> the text of each built-in file, by its path
---@param types string
---@return string
return function(files, types)
  sources = files
  for _, path in ipairs(sorted_names(sources)) do
    local source, added = sources[path], {}
    if path:find "^scripts/[^/]*$" and source:find("\nlocal fx = ...\n", 1, true) then
      assert(load(source, "=" .. path))(added)
      add_declarations(source, types)
      for _, name in ipairs(sorted_names(added)) do
        local add_entry = type(added[name]) == "table" and add_table or add_function
        add_entry("fx." .. name, added[name], source)
      end
    end
  end
  return table.concat(lines, "\n")
end
