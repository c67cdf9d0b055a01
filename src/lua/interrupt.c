#include "lua/interrupt.h"

#include "lua/errors.h"
#include "lua/runtime.h"

void interrupt_check(lua_State *L) {
  Host *host = runtime_of(L)->host;
  const Listener *listener = &host->listener;
  if (!host->stop_reason && listener->should_stop)
    host->stop_reason = listener->should_stop(listener->context);
  if (host->stop_reason) raise_at_caller(L, "stopped by %s", host->stop_reason);
}

static void hook(lua_State *L, lua_Debug *event) {
  (void)event;
  interrupt_check(L);
  lua_sethook(L, NULL, 0, 0);
}

void interrupt_poke(Host *host) {
  lua_State *L = host->running;
  if (L) lua_sethook(L, hook, LUA_MASKCOUNT, 1);
}

lua_State *interrupt_enter(lua_State *L) {
  Host *host = runtime_of(L)->host;
  lua_State *outer = host->running;
  if (!outer) host->calls++;
  host->running = L;
  if (host->stop_reason) interrupt_poke(host);
  return outer;
}

void interrupt_leave(lua_State *L, lua_State *outer) {
  Host *host = runtime_of(L)->host;
  host->running = outer;
  if (!outer) host->stop_reason = NULL;
  if (host->stop_reason) interrupt_poke(host);
}

// Calls the first upvalue with all the arguments, while `coroutine` counts as running.
static int call_tracked(lua_State *L, lua_State *coroutine) {
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_insert(L, 1);
  lua_State *outer = interrupt_enter(coroutine);
  int status = lua_pcall(L, lua_gettop(L) - 1, LUA_MULTRET, 0);
  interrupt_leave(L, outer);
  return status == LUA_OK ? lua_gettop(L) : lua_error(L);
}

static int run_first_argument(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTHREAD);
  return call_tracked(L, lua_tothread(L, 1));
}

static int run_wrapped(lua_State *L) {
  return call_tracked(L, lua_tothread(L, lua_upvalueindex(2)));
}

static int wrap(lua_State *L) {
  lua_tocfunction(L, lua_upvalueindex(1))(L);
  lua_getupvalue(L, -1, 1);
  lua_pushcclosure(L, run_wrapped, 2);
  return 1;
}

// Hooks are off inside a handler that a hook's error has reached, so it could never be stopped.
static int handle_unless_stopping(lua_State *L) {
  if (runtime_of(L)->host->stop_reason) return 1;
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_insert(L, 1);
  lua_call(L, lua_gettop(L) - 1, 1);
  return 1;
}

static int guarded_xpcall(lua_State *L) {
  luaL_checktype(L, 2, LUA_TFUNCTION);
  lua_pushvalue(L, 2);
  lua_pushcclosure(L, handle_unless_stopping, 1);
  lua_replace(L, 2);
  return lua_tocfunction(L, lua_upvalueindex(1))(L);
}

static void replace(lua_State *L, const char *library, const char *name, lua_CFunction function) {
  lua_getglobal(L, library);
  lua_getfield(L, -1, name);
  lua_pushcclosure(L, function, 1);
  lua_setfield(L, -2, name);
  lua_pop(L, 1);
}

void interrupt_open(lua_State *L) {
  replace(L, "coroutine", "resume", run_first_argument);
  replace(L, "coroutine", "close", run_first_argument);
  replace(L, "coroutine", "wrap", wrap);
  replace(L, "_G", "xpcall", guarded_xpcall);
}
