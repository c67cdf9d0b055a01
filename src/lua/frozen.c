#include "lua/frozen.h"

#include <string.h>

#include "base/decimal.h"
#include "lua/errors.h"
#include "lua/rules/compiler.h"

static int refuse_assignment(lua_State *L) {
  const char *name = luaL_getmetafield(L, 1, "__property") ? lua_tostring(L, -1) : "it";
  raise_at_caller(L, "'%s' reads as a copy, so this would change nothing: assign a whole new '%s'",
                  name, name);
}

// It is known by the `__property` in its metatable, so that the built-in scripts can make one too.
void thaw(lua_State *L, int index) {
  index = lua_absindex(L, index);
  if (!lua_istable(L, index) || !luaL_getmetafield(L, index, "__property")) return;
  lua_pop(L, 1);
  if (!luaL_getmetafield(L, index, "__index")) return;
  lua_istable(L, -1) ? lua_replace(L, index) : lua_pop(L, 1);
}

static int length(lua_State *L) {
  thaw(L, 1);
  lua_pushinteger(L, (lua_Integer)lua_rawlen(L, 1));
  return 1;
}

static int next_entry(lua_State *L) {
  lua_settop(L, 2);
  thaw(L, 1);
  luaL_checktype(L, 1, LUA_TTABLE);
  return lua_next(L, 1) ? 2 : 0;
}

static int entries(lua_State *L) {
  lua_pushcfunction(L, next_entry);
  lua_pushvalue(L, 1);
  return 2;
}

void freeze(lua_State *L, const char *name) {
  static const luaL_Reg events[] = {
      {"__newindex", refuse_assignment}, {"__len", length}, {"__pairs", entries}, {0}};
  lua_newtable(L);
  lua_createtable(L, 0, 5);
  luaL_setfuncs(L, events, 0);
  lua_pushstring(L, name);
  lua_setfield(L, -2, "__property");
  lua_rotate(L, -3, -1);
  lua_setfield(L, -2, "__index");
  lua_setmetatable(L, -2);
}

static int entry_by_letter(lua_State *L) {
  static const char letters[] = "xyz rgba";
  bool is_letter = lua_istable(L, 1) && lua_type(L, 2) == LUA_TSTRING && lua_rawlen(L, 2) == 1;
  const char *found = is_letter ? strchr(letters, *lua_tostring(L, 2)) : NULL;
  if (found && *found > ' ')
    lua_rawgeti(L, 1, (found - letters) % 4 + 1);
  else
    lua_pushnil(L);
  return 1;
}

int frozen_floats(lua_State *L, int index, float *values) {
  lua_pushvalue(L, index);
  thaw(L, -1);
  int top = lua_gettop(L), count = (int)lua_rawlen(L, top);
  bool lettered = luaL_getmetafield(L, top, "__index") && lua_tocfunction(L, -1) == entry_by_letter;
  if (!lettered || count > 4) count = 0;
  for (int i = 0; i < count; i++) {
    lua_rawgeti(L, top, i + 1);
    values[i] = (float)lua_tonumber(L, -1);
  }
  lua_settop(L, top - 1);
  return count;
}

static void push_lettered_metatable(lua_State *L) {
  if (!luaL_newmetatable(L, "vector")) return;
  lua_pushcfunction(L, length);
  compiler_trust(L, 1);
  lua_pushcfunction(L, entry_by_letter);
  compiler_trust(L, 1);
  lua_setfield(L, -3, "__index");
  lua_pop(L, 1);
}

void push_frozen_floats(lua_State *L, const float *values, int count, const char *name) {
  luaL_checkstack(L, 8, NULL);
  lua_createtable(L, count, 0);
  for (int i = 0; i < count; i++) {
    lua_pushnumber(L, widen_decimal(values[i]));
    lua_rawseti(L, -2, i + 1);
  }
  push_lettered_metatable(L);
  lua_setmetatable(L, -2);
  freeze(L, name);
}
