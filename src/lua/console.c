#include "lua/console.h"

#include <string.h>

#include "lua/errors.h"

static const char console_key = 0;

void console_open(lua_State *L) {
  lua_getglobal(L, "require");
  lua_pushliteral(L, "spritefx.console");
  lua_call(L, 1, 1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &console_key);
}

static void push_function(lua_State *L, const char *name) {
  lua_rawgetp(L, LUA_REGISTRYINDEX, &console_key);
  lua_getfield(L, -1, name);
  lua_remove(L, -2);
}

void console_expose_locals(lua_State *L, Bytes source, const char *chunk_name) {
  Error unused;
  push_function(L, "load_scene");
  lua_pushlstring(L, (const char *)source.data, source.size);
  lua_pushstring(L, chunk_name);
  if (!call_protected(L, 2, 1, &unused)) return;
  if (lua_isfunction(L, -1)) lua_insert(L, -2);
  lua_pop(L, 1);
}

// A traceback that never leaves the typed line says nothing.
static void trim_traceback(Error *error) {
  char *traceback = strstr(error->message, "\nstack traceback:");
  if (traceback && !strstr(traceback, ".lua:")) *traceback = '\0';
}

// The chunk is on top of the stack.
static bool run_chunk(lua_State *L, const char *text, int width, bool quiet, Error *error) {
  int first = lua_gettop(L);
  if (!call_protected(L, 0, LUA_MULTRET, error)) return false;
  if (quiet || !lua_checkstack(L, LUA_MINSTACK)) return true;
  push_function(L, "show");
  lua_pushstring(L, text);
  lua_pushinteger(L, width);
  lua_rotate(L, first, 3);
  return call_protected(L, lua_gettop(L) - first, 0, error);
}

static Outcome run(lua_State *L, const char *text, int width, bool quiet, Error *error) {
  push_function(L, "compile");
  lua_pushstring(L, text);
  if (!call_protected(L, 1, 3, error)) return OUTCOME_FAILED;
  bool flag = lua_toboolean(L, -1);
  if (lua_isnil(L, -3)) {
    fail(error, "%s", lua_tostring(L, -2));
    return flag ? OUTCOME_UNFINISHED : OUTCOME_FAILED;
  }
  lua_pop(L, 2);
  if (!run_chunk(L, text, width, quiet, error)) return OUTCOME_FAILED;
  return flag ? OUTCOME_EDITED : OUTCOME_DONE;
}

Outcome console_run(Runtime *runtime, const char *text, int width, bool quiet, Error *error) {
  int top = lua_gettop(runtime->L);
  Camera before = runtime->scene.camera;
  Outcome outcome = run(runtime->L, text, width, quiet, error);
  lua_settop(runtime->L, top);
  runtime->camera_typed |= !camera_equals(&before, &runtime->scene.camera);
  if (outcome == OUTCOME_FAILED) trim_traceback(error);
  return outcome;
}

void console_complete(Runtime *runtime, const char *text, Completion *completion) {
  lua_State *L = runtime->L;
  Error unused;
  push_function(L, "complete");
  lua_pushstring(L, text);
  bool done = call_protected(L, 1, 2, &unused);
  text_set(&completion->addition, done ? lua_tostring(L, -2) : "");
  text_set(&completion->choices, done ? lua_tostring(L, -1) : "");
  if (done) lua_pop(L, 2);
}

void console_get(lua_State *L, const char *name) {
  Error unused;
  push_function(L, "get");
  lua_pushstring(L, name);
  if (!call_protected(L, 1, 1, &unused)) lua_pushnil(L);
}

void console_set(lua_State *L, const char *name) {
  Error unused;
  push_function(L, "set");
  lua_pushstring(L, name);
  lua_rotate(L, -3, -1);
  call_protected(L, 2, 0, &unused);
}
