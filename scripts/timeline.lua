-- Tweens and timelines. They have a clock of their own, and each wakes at its exact moment within a
-- step, so a sequence takes as long at any frame rate. This returns the function that advances it.
local keys = require "spritefx.keys"
local tween = require "spritefx.tween"
local debug = debug -- a sandbox takes the global away

---@class fx
local fx = ...

local TICK = 1e-9 -- what rounding may have cost the clock

---@class Task
---@field due number when it next needs to run
---@field finished boolean
---@field place string where it was started, for errors
---@field run fun(task: Task) does what is due; it sets `due` again or stops the task
---@field show fun(time: number)? brings a tween to a moment before it is due
---@field waiting Task[] the timelines that wait for it
local Task = {}
Task.__index = Task

---@type Task[]
local tasks = {}
---@type table<thread, Task>
local timelines = setmetatable({}, { __mode = "k" })
local now, step_end = 0, 0

---Ends it where it is. Timelines that wait for it go on.
function Task:stop()
  self.finished, self.due = true, math.huge
  for _, timeline in ipairs(self.waiting) do
    if not timeline.finished then timeline.due = now end
  end
  self.waiting = {}
end

---@param task table
---@return Task
local function add(task)
  local caller = debug.getinfo(3, "Sl")
  task.place = caller and ("%s:%d: "):format(caller.short_src, caller.currentline) or ""
  task.finished, task.waiting = false, {}
  tasks[#tasks + 1] = setmetatable(task, Task)
  return task
end

---A task that raises an error stays stopped.
---@param task Task
---@param work function
---@param ... any
local function guarded(task, work, ...)
  local done, message = pcall(work, ...)
  if done then return end
  task:stop()
  error(tostring(message):find "^[^\n]-:%d+:" and message or task.place .. tostring(message), 0)
end

---@class TweenKeys
---@field ease string|Ease|nil
---@field delay number?
---@field repeats number? how often it plays; math.huge for ever
---@field yoyo boolean? whether every other play goes back
---@field done function? called at the end

---Moves numbers, vectors and colours of an object or a table to new values.
---@param object any
---@param seconds number
---@param values table<string, any>
---@param given TweenKeys?
---@return Task
function fx.tween(object, seconds, values, given)
  local k = keys.settle("fx.tween", given,
    { ease = "linear", delay = 0, repeats = 1, yoyo = false, done = false })
  if type(k.repeats) == "boolean" then k.repeats = k.repeats and math.huge or 1 end
  local show = tween(object, seconds, values, k, fx.ease)
  local start = now + k.delay
  -- One that takes no time still ends on the next step, so that a loop of them cannot hang.
  local finish = start + (seconds > 0 and seconds * k.repeats or 0)
  if finish <= now + TICK then finish = step_end + 2 * TICK end
  show(-k.delay)
  local task = add { due = finish, show = function(time) show(time - start) end, run = function(own)
    show(math.huge)
    own:stop()
    if k.done then k.done(object) end
  end }
  return task
end

---Runs a function that can wait. It starts at once.
---@param body function
---@param ... any its arguments
---@return Task
function fx.timeline(body, ...)
  local thread = coroutine.create(body)
  local function run(task, ...)
    -- A bare yield waits for the next step.
    task.due = step_end + 2 * TICK
    local done, message = coroutine.resume(thread, ...)
    if not done then error(debug.traceback(thread, tostring(message)), 0) end
    if coroutine.status(thread) == "dead" then task:stop() end
  end
  local task = add { run = run }
  timelines[thread] = task
  guarded(task, run, task, ...)
  return task
end

---Inside a timeline, waits for that many seconds, for a tween or a timeline, or for the next step.
---@param what number|Task|nil
function fx.wait(what)
  local task = timelines[coroutine.running()] or error("fx.wait works only inside fx.timeline", 0)
  if getmetatable(what) == Task then
    if what.finished then return end
    task.due = math.huge
    table.insert(what.waiting, task)
  elseif what ~= nil and type(what) ~= "number" then
    error("fx.wait takes seconds, a tween or a timeline", 0)
  elseif what and what > 2 * TICK then
    task.due = now + what
  end
  coroutine.yield()
end

---@return Task?
local function first_due()
  local first
  for _, task in ipairs(tasks) do
    if task.due <= step_end + TICK and not task.finished
      and (not first or task.due < first.due) then
      first = task
    end
  end
  return first
end

local function show_tweens()
  local kept = 0
  for i = 1, #tasks do
    local task = tasks[i]
    if task.show and not task.finished then guarded(task, task.show, now) end
  end
  for i = 1, #tasks do
    local task = tasks[i]
    tasks[i] = nil
    if not task.finished then kept, tasks[kept + 1] = kept + 1, task end
  end
end

---@param dt number
return function(dt)
  step_end = step_end + dt
  for task in first_due do
    now = math.max(now, task.due)
    -- A timeline is to see the tweens as they are at its moment.
    if not task.show then show_tweens() end
    if not task.finished then guarded(task, task.run, task) end
  end
  now = step_end
  show_tweens()
end
