// The input is the body of a rule. Lua turns it into bytecode, as it does all that the compiler
// ever sees; that is traced, run as vector code, and written as GLSL.
#include <lauxlib.h>

#include "fuzz.h"
#include "lua/errors.h"
#include "lua/runtime.h"
#include "platform/headless.h"

static const char driver[] =
    "return function(body)\n"
    "  local world = { math = math, fx = { noise = fx.noise, mix = fx.mix, time = fx.time },\n"
    "    pairs = pairs, ipairs = ipairs, select = select, type = type, error = error, assert = "
    "assert,\n"
    "    table = { unpack = table.unpack, pack = table.pack }, setmetatable = setmetatable,\n"
    "    next = next, rawget = rawget, k = 2, list = { 1, 2.5, 3 }, rows = { { a = 1 }, { a = 2 } "
    "} }\n"
    "  local made = load('local up = 0.5 return function(p, dt) ' .. body .. '\\nend', '=rule', "
    "'t', world)\n"
    "  if not made or body:find '__gc' then return end\n"
    "  local _, rule = pcall(made)\n"
    "  for _, key in ipairs { 'update', 'path' } do\n"
    "    local done, e = pcall(fx.emitter, { fields = { own = 1 }, spread = 3, [key] = rule })\n"
    "    if done and e.compiled and key == 'update' then e:emit(5) pcall(fx.step, 0.1) end\n"
    "    if done then e:remove() end\n"
    "  end\n"
    "  fx.step(0)\n"
    "end";

Headless *context; // not static, or the compiler would drop it and it would count as a leak
static Host host;
static Runtime *runtime;

static void ignore(void *unused, const char *message) { (void)unused, (void)message; }

static void stop_long_loop(lua_State *L, lua_Debug *event) {
  lua_getinfo(L, "S", event);
  if (strcmp(event->source, "=rule") == 0) luaL_error(L, "too long");
}

static void start(void) {
  Error error;
  HostSettings settings = {.width = 8, .height = 8, .threads = 1, .fps = 60, .sandbox = true};
  context = headless_open(&error);
  if (context && host_init(&host, &settings, (Listener){.warn = ignore}, &error))
    runtime = runtime_create(&host, "rule.lua", NULL, &error);
  if (!runtime || luaL_dostring(runtime->L, driver)) abort();
  runtime->allowance.most = 32 << 20;
  lua_sethook(runtime->L, stop_long_loop, LUA_MASKCOUNT, 10007);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (!runtime) start();
  Error error;
  lua_pushvalue(runtime->L, 1);
  lua_pushlstring(runtime->L, (const char *)data, size);
  if (!call_protected(runtime->L, 1, 0, &error) && !strstr(error.message, "not enough memory")) {
    fprintf(stderr, "%s\n", error.message);
    abort();
  }
  return 0;
}
