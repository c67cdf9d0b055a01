#include "lua/definitions.h"

#include <lauxlib.h>
#include <lualib.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "lua/loader.h"
#include "lua/reflection.h"

static int push_definitions(lua_State *L) {
  luaL_openlibs(L);
  reflection_open(L);
  lua_newtable(L);
  for (const EmbeddedFile *file = embedded_files; file->path; file++) {
    lua_pushstring(L, file->text);
    lua_setfield(L, -2, file->path);
  }
  run_built_in(L, "editor/init");
  return 1;
}

char *definitions_create(Error *error) {
  lua_State *L = luaL_newstate();
  if (!L) return fail(error, "not enough memory for Lua"), NULL;
  lua_pushcfunction(L, push_definitions);
  bool done = lua_pcall(L, 0, 1, 0) == LUA_OK || fail(error, "%s", lua_tostring(L, -1));
  char *text = done ? duplicate_text(lua_tostring(L, -1)) : NULL;
  lua_close(L);
  return text;
}
