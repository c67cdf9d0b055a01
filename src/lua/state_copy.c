// Tables wait in a list on each side until they are filled, so no depth is too great.
#include "lua/state_copy.h"

#include "lua/frozen.h"
#include "lua/module.h"
#include "lua/types.h"

typedef struct Copier {
  lua_State *from, *to;
  int originals; // on the stack of `from`
  lua_Integer count;
} Copier;

enum { COPIES = 2 }; // on the stack of `to`: by number, and by the original's address

static void push_table_copy(Copier *copier) {
  lua_State *from = copier->from, *to = copier->to;
  float entries[4];
  int length = frozen_floats(from, -1, entries);
  if (length) {
    push_frozen_floats(to, entries, length, "value");
    return;
  }
  thaw(from, -1);
  if (lua_rawgetp(to, COPIES, lua_topointer(from, -1)) != LUA_TNIL) return;
  lua_newtable(to);
  lua_copy(to, -1, -2);
  lua_rawsetp(to, COPIES, lua_topointer(from, -1));
  lua_pushvalue(to, -1);
  lua_rawseti(to, COPIES, ++copier->count);
  lua_pushvalue(from, -1);
  lua_rawseti(from, copier->originals, copier->count);
}

// Of the value on top, which is popped. What cannot be copied gives nil.
static void push_copy(Copier *copier) {
  lua_State *from = copier->from, *to = copier->to;
  int type = lua_type(from, -1);
  if (type == LUA_TTABLE)
    push_table_copy(copier);
  else if (type == LUA_TSTRING)
    lua_pushlstring(to, lua_tostring(from, -1), lua_rawlen(from, -1));
  else if (type == LUA_TBOOLEAN)
    lua_pushboolean(to, lua_toboolean(from, -1));
  else if (lua_isinteger(from, -1))
    lua_pushinteger(to, lua_tointeger(from, -1));
  else if (type == LUA_TNUMBER)
    lua_pushnumber(to, lua_tonumber(from, -1));
  else
    lua_pushnil(to);
  lua_pop(from, 1);
}

static void fill(Copier *copier, lua_Integer number) {
  lua_State *from = copier->from, *to = copier->to;
  lua_rawgeti(from, copier->originals, number);
  lua_rawgeti(to, COPIES, number);
  for (lua_pushnil(from); lua_next(from, -2);) {
    lua_pushvalue(from, -2);
    push_copy(copier);
    push_copy(copier);
    if (lua_isnil(to, -2))
      lua_pop(to, 2);
    else
      lua_rawset(to, -3);
  }
  lua_pop(from, 1);
  lua_pop(to, 1);
}

static const char as_loaded_key[] = "state as loaded";

// Of the table on top of `from`, which stays there.
static void push_whole_copy(lua_State *to, lua_State *from) {
  lua_settop(to, COPIES - 1);
  lua_newtable(to);
  lua_newtable(from);
  Copier copier = {from, to, lua_gettop(from), 0};
  lua_pushvalue(from, -2);
  push_copy(&copier);
  for (lua_Integer number = 1; number <= copier.count; number++) fill(&copier, number);
  lua_pop(from, 1);
}

static int copy_all(lua_State *to) {
  lua_State *from = lua_touserdata(to, 1);
  push_whole_copy(to, from);
  lua_setfield(to, LUA_REGISTRYINDEX, as_loaded_key);
  push_whole_copy(to, from);
  push_module_contents(to);
  lua_insert(to, -2);
  lua_setfield(to, -2, "state");
  return 0;
}

bool state_copy(Runtime *to, Runtime *from, bool as_loaded, Error *error) {
  int top = lua_gettop(from->L);
  if (!lua_checkstack(from->L, LUA_MINSTACK)) return fail(error, "not enough memory");
  if (as_loaded)
    luaL_getsubtable(from->L, LUA_REGISTRYINDEX, as_loaded_key);
  else
    push_field(from->L, push_module_contents(from->L), "state");
  lua_pushcfunction(to->L, copy_all);
  lua_pushlightuserdata(to->L, from->L);
  bool done = call_protected(to->L, 1, 0, error);
  lua_settop(from->L, top);
  return done;
}
