#include "lua/errors.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "lua/allowance.h"
#include "lua/interrupt.h"

static const char traceback_heading[] = "\nstack traceback:";

static bool is_built_in(const lua_Debug *frame) {
  return strstr(frame->source, "=" BUILT_IN_SOURCE) == frame->source;
}

// For a message handler. `error` and `assert` have frames of their own, above the one that counts.
static bool is_raised_by_built_in(lua_State *L) {
  lua_Debug frame;
  for (int level = 1; level <= 2 && lua_getstack(L, level, &frame); level++)
    if (lua_getinfo(L, "S", &frame) && *frame.what != 'C') return is_built_in(&frame);
  return false;
}

bool find_user_frame(lua_State *L, lua_Debug *frame) {
  for (int level = 0; lua_getstack(L, level, frame); level++)
    if (lua_getinfo(L, "Sl", frame) && frame->currentline > 0 && !is_built_in(frame)) return true;
  return false;
}

static void push_user_place(lua_State *L) {
  lua_Debug frame;
  if (find_user_frame(L, &frame))
    lua_pushfstring(L, "%s:%d: ", *frame.source == '@' ? frame.source + 1 : frame.short_src,
                    frame.currentline);
  else
    lua_pushliteral(L, "");
}

static noreturn void raise_top(lua_State *L) {
  lua_error(L);
  abort();
}

void raise_at_caller(lua_State *L, const char *format, ...) {
  Error error;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error.message, sizeof error.message, format, arguments);
  va_end(arguments);
  luaL_checkstack(L, 2, NULL);
  push_user_place(L);
  lua_pushstring(L, error.message);
  lua_concat(L, 2);
  raise_top(L);
}

void raise_failure(lua_State *L, const Error *error) {
  if (!strstr(error->message, traceback_heading)) raise_at_caller(L, "%s", error->message);
  lua_pushstring(L, error->message);
  raise_top(L);
}

void raise_unknown(lua_State *L, const char *owner, const char *kind, const Spelling *spelling) {
  if (!spelling->nearest) raise_at_caller(L, "%s has no %s '%s'", owner, kind, spelling->typed);
  raise_at_caller(L, "%s has no %s '%s' (did you mean '%s'?)", owner, kind, spelling->typed,
                  spelling->nearest);
}

const char *describe_value(lua_State *L, int index) {
  enum { QUOTED_MAX = 40 };
  index = lua_absindex(L, index);
  luaL_checkstack(L, 4, NULL);
  switch (lua_type(L, index)) {
  case LUA_TNONE: return lua_pushliteral(L, "nothing");
  case LUA_TNIL:
  case LUA_TBOOLEAN:
  case LUA_TNUMBER: return luaL_tolstring(L, index, NULL);
  case LUA_TSTRING:
    if (lua_rawlen(L, index) > QUOTED_MAX) return lua_pushliteral(L, "a long string");
    return lua_pushfstring(L, "\"%s\"", lua_tostring(L, index));
  case LUA_TTABLE:
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1))
      if (lua_type(L, -2) == LUA_TSTRING)
        return lua_pushfstring(L, "a table with the key '%s'", lua_tostring(L, -2));
    break;
  default: break;
  }
  bool named = luaL_getmetafield(L, index, "__name") == LUA_TSTRING;
  const char *name = named ? lua_tostring(L, -1) : luaL_typename(L, index);
  return lua_pushfstring(L, "%s %s", strchr("aeio", *name) ? "an" : "a", name);
}

// The frames of the engine's own entry points say nothing to a user.
static void drop_engine_frames(lua_State *L) {
  static const char console[] = "\n\t" BUILT_IN_SOURCE "console";
  const char *text = luaL_gsub(L, lua_tostring(L, -1), "\n\t[C]: in ?", "");
  const char *first = strstr(text, console);
  if (first) lua_pushlstring(L, text, (size_t)(first - text));
}

static int add_traceback(lua_State *L) {
  if (lua_type(L, 1) != LUA_TSTRING &&
      !(luaL_callmeta(L, 1, "__tostring") && lua_isstring(L, -1))) {
    const char *value = describe_value(L, 1);
    push_user_place(L);
    lua_pushfstring(L, "%s%s was raised as an error", lua_tostring(L, -1), value);
  }
  if (strstr(lua_tostring(L, -1), traceback_heading)) return 1;
  if (is_raised_by_built_in(L)) {
    push_user_place(L);
    if (strstr(lua_tostring(L, -2), lua_tostring(L, -1)))
      lua_pushliteral(L, ""), lua_replace(L, -2);
    lua_insert(L, -2);
    lua_concat(L, 2);
  }
  luaL_traceback(L, L, lua_tostring(L, -1), 1);
  drop_engine_frames(L);
  return 1;
}

bool call_protected(lua_State *L, int arguments, int results, Error *error) {
  int handler = lua_gettop(L) - arguments;
  lua_pushcfunction(L, add_traceback);
  lua_insert(L, handler);
  lua_State *outer = interrupt_enter(L);
  int status = lua_pcall(L, arguments, results, handler);
  interrupt_leave(L, outer);
  lua_remove(L, handler);
  if (status == LUA_OK) return true;
  fail(error, "%s", lua_isstring(L, -1) ? lua_tostring(L, -1) : "an error with no message");
  lua_pop(L, 1);
  return status == LUA_ERRMEM && allowance_explain(L, error);
}
