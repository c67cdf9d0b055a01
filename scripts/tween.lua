-- What one tween does to its object. scripts/timeline.lua decides when.
local keys = require "spritefx.keys"

---@param value any
---@return number[]? numbers
local function as_list(value)
  if type(value) == "string" then
    local digits = value:match "^#(%x+)$" or ""
    if #digits == 3 or #digits == 4 then digits = digits:gsub(".", "%0%0") end
    if #digits ~= 6 and #digits ~= 8 then return end
    local list = { [4] = 1 }
    for i = 1, #digits // 2 do list[i] = tonumber(digits:sub(2 * i - 1, 2 * i), 16) / 255 end
    return list
  end
  if type(value) ~= "table" then return end
  if #value == 0 and value.x then return { keys.xyz(value) } end
  return type(value[1]) == "number" and { table.unpack(value) } or nil
end

---A number beside a list stands for all its entries, as it does for a range.
---@param key string
---@param from any
---@param to any
---@return fun(share: number): any
local function mixer(key, from, to)
  if type(from) == "number" and type(to) == "number" then
    return function(share) return share == 1 and to or from + (to - from) * share end
  end
  local a, b, mixed = as_list(from), as_list(to), {}
  if type(from) == "number" and b then a = { from, from } end
  if type(to) == "number" and a then b = { to, to, #a > 2 and to or nil } end
  if not (a and b) then
    error(("fx.tween cannot move '%s' from %s to %s"):format(key, tostring(from), tostring(to)), 0)
  end
  return function(share)
    for i = 1, math.max(#a, #b) do
      local unsaid = i == 4 and 1 or 0
      mixed[i] = (a[i] or unsaid) + ((b[i] or unsaid) - (a[i] or unsaid)) * share
    end
    return mixed
  end
end

---@param object any
---@param values table<string, any>
---@return table<string, fun(share: number): any>
local function mixers_for(object, values)
  local mixers = {}
  for key, to in pairs(values) do
    local mix = mixer(key, object[key], to)
    local is_whole = type(object) == "userdata" and (math.type(object[key]) == "integer"
      or key == "frame")
    mixers[key] = is_whole and function(share) return math.floor(mix(share) + 0.5) end or mix
  end
  return mixers
end

---@param object any
---@param key string
---@param value any
local function set(object, key, value) object[key] = value end

---The tween that last started on each property, which is the one that moves it.
---@type table<any, table<string, table>>
local owners = setmetatable({}, { __mode = "k" })

---@param object any
---@param seconds number
---@param values table<string, any>
---@param k TweenKeys
---@param eases table<string, Ease>
---@return fun(elapsed: number) show
return function(object, seconds, values, k, eases)
  if type(seconds) ~= "number" or seconds < 0 or type(values) ~= "table" then
    error("fx.tween takes an object, the seconds that it lasts and a table of values", 0)
  end
  local ease = type(k.ease) == "function" and k.ease or eases[k.ease]
    or keys.refuse("fx.ease", k.ease, eases)
  -- This is to find mistakes now. After a delay it starts from what the values are by then.
  local mixers, started = mixers_for(object, values), false
  local _, is_removed = pcall(function() return object.is_removed end)
  return function(elapsed)
    if elapsed < 0 or type(is_removed) == "function" and is_removed(object) then return end
    if not started then
      mixers, started = mixers_for(object, values), true
      owners[object] = owners[object] or {}
      for key in pairs(mixers) do
        if owners[object][key] then owners[object][key][key] = nil end
        owners[object][key] = mixers
      end
    end
    local plays = math.min(seconds > 0 and elapsed / seconds or math.huge, k.repeats, 1e15)
    local play = math.max(math.ceil(plays) - 1, 0)
    local share = k.yoyo and play % 2 == 1 and 1 - (plays - play) or plays - play
    local eased = share == 1 and 1 or ease(share)
    -- An easing that overshoots stops at the end where the property can go no further.
    local within = math.min(math.max(eased, 0), 1)
    for key, mix in pairs(mixers) do
      if within == eased or not pcall(set, object, key, mix(eased)) then
        object[key] = mix(within)
      end
    end
  end
end
