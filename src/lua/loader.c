#include "lua/loader.h"

#include <string.h>
#include <unistd.h>

#include "base/embedded.h"
#include "base/file.h"
#include "lua/errors.h"
#include "lua/runtime.h"

const char *push_scene_path(lua_State *L, int index) {
  size_t length;
  const char *path = luaL_checklstring(L, index, &length);
  if (strlen(path) != length) raise_at_caller(L, "a file's name cannot have a zero byte in it");
  return lua_pushfstring(L, "%s%s", *path == '/' ? "" : runtime_of(L)->folder, path);
}

// A shebang's line break stays, so that lines keep their numbers.
static size_t preamble_length(Bytes bytes) {
  size_t at = bytes.size >= 3 && memcmp(bytes.data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  if (at == bytes.size || bytes.data[at] != '#') return at;
  while (at < bytes.size && bytes.data[at] != '\n' && bytes.data[at] != '\r') at++;
  return at;
}

bool load_script(lua_State *L, const char *path, Error *error) {
  Bytes bytes;
  const char *chunk_name = lua_pushfstring(L, "@%s", path);
  bool done = file_read(path, &bytes, error) || fail_within(error, "cannot read '%s'", path);
  if (done) {
    size_t skip = preamble_length(bytes);
    done = luaL_loadbufferx(L, (char *)bytes.data + skip, bytes.size - skip, chunk_name, "t") == 0;
    free(bytes.data);
    lua_remove(L, -2);
    if (done) return true;
    fail(error, "%s", lua_tostring(L, -1));
    if (!strchr(error->message, ':') || strstr(error->message, "binary chunk"))
      fail_within(error, "cannot load '%s'", path);
  }
  lua_pop(L, 1);
  return false;
}

void run_built_in(lua_State *L, const char *name) {
  const char *text = embedded_text(lua_pushfstring(L, "scripts/%s.lua", name));
  if (luaL_loadbuffer(L, text, strlen(text),
                      lua_pushfstring(L, "=" BUILT_IN_SOURCE "%s.lua", name)))
    lua_error(L);
  lua_pushvalue(L, -4);
  lua_call(L, 1, 0);
  lua_pop(L, 2);
}

// In place of package.path, which a folder with `?` or `;` in its name would break.
static int search_scene_folder(lua_State *L) {
  static const char *const endings[] = {".lua", "/init.lua"};
  const char *name = luaL_gsub(L, luaL_checkstring(L, 1), ".", "/");
  const char *paths[COUNT_OF(endings)];
  for (size_t i = 0; i < COUNT_OF(endings); i++) {
    paths[i] = lua_pushfstring(L, "%s%s%s", runtime_of(L)->folder, name, endings[i]);
    if (access(paths[i], F_OK) != 0) continue;
    Error error;
    if (!load_script(L, paths[i], &error)) return luaL_error(L, "%s", error.message);
    lua_pushstring(L, paths[i]);
    return 2;
  }
  lua_pushfstring(L, "no file '%s'\n\tno file '%s'", paths[0], paths[1]);
  return 1;
}

// Lua's own search stays for installed libraries, but not for the working directory.
static void add_searcher(lua_State *L) {
  lua_getglobal(L, "package");
  lua_getfield(L, -1, "path");
  luaL_gsub(L, lua_tostring(L, -1), ";./?.lua;./?/init.lua", "");
  lua_setfield(L, -3, "path");
  lua_getfield(L, -2, "searchers");
  for (lua_Integer i = luaL_len(L, -1); i >= 2; i--) {
    lua_rawgeti(L, -1, i);
    lua_rawseti(L, -2, i + 1);
  }
  lua_pushcfunction(L, search_scene_folder);
  lua_rawseti(L, -2, 2);
  lua_pop(L, 3);
}

// The wrapped function has no upvalues, so it can run in this call and keep its name in errors.
static int call_with_scene_path(lua_State *L) {
  if (lua_type(L, 1) == LUA_TSTRING) {
    push_scene_path(L, 1);
    lua_replace(L, 1);
  }
  return lua_tocfunction(L, lua_upvalueindex(1))(L);
}

static void take_scene_paths(lua_State *L, const char *library, const char *name) {
  lua_getglobal(L, library);
  lua_getfield(L, -1, name);
  lua_pushcclosure(L, call_with_scene_path, 1);
  lua_setfield(L, -2, name);
  lua_pop(L, 1);
}

void loader_open(lua_State *L) {
  add_searcher(L);
  take_scene_paths(L, "_G", "dofile");
  take_scene_paths(L, "_G", "loadfile");
  take_scene_paths(L, "io", "open");
  take_scene_paths(L, "io", "lines");
}
