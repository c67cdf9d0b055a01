#include "lua/loader.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/embedded.h"
#include "image/image_file.h"
#include "lua/console.h"
#include "lua/errors.h"
#include "lua/runtime.h"
#include "lua/sandbox.h"

const char *push_and_free(lua_State *L, char *text) {
  char copy[PATH_MAX];
  bool fits = (size_t)snprintf(copy, sizeof copy, "%s", text) < sizeof copy;
  free(text);
  if (!fits) raise_at_caller(L, "a file's name can have at most %d bytes", PATH_MAX - 1);
  return lua_pushstring(L, copy);
}

static const char *push_path(lua_State *L, int index, bool any_case) {
  size_t length;
  const char *path = luaL_checklstring(L, index, &length);
  if (strlen(path) != length) raise_at_caller(L, "a file's name cannot have a zero byte in it");
  if (built_in_image_name(path)) return lua_pushstring(L, path);
  char *joined = path_join(runtime_of(L)->folder, path), *meant = path_as_meant(joined, any_case);
  free(joined);
  return push_and_free(L, meant);
}

const char *push_scene_path(lua_State *L, int index) { return push_path(L, index, false); }

const char *watched(lua_State *L, const char *path) {
  Host *host = runtime_of(L)->host;
  sandbox_check_reading(L, path);
  if (host->settings.live) watch_add(&host->watch, path);
  return path;
}

const char *push_watched_path(lua_State *L, int index) {
  return watched(L, push_path(L, index, true));
}

// The line break stays, so that lines keep their numbers.
static Bytes without_shebang(Bytes bytes) {
  size_t skip = *bytes.data == '#' ? strcspn((char *)bytes.data, "\r\n") : 0;
  return (Bytes){bytes.data + skip, bytes.size - skip};
}

// A live run keeps the text of its scripts. It stays valid while that run does.
static Bytes kept_source(Runtime *runtime, const char *path) {
  Bytes kept = {0};
  if (!runtime) return kept;
  luaL_getsubtable(runtime->L, LUA_REGISTRYINDEX, "sources");
  lua_getfield(runtime->L, -1, path);
  kept.data = (unsigned char *)lua_tolstring(runtime->L, -1, &kept.size);
  lua_pop(runtime->L, 2);
  return kept;
}

static bool read_source(lua_State *L, const char *path, Bytes *bytes, Error *error) {
  Runtime *runtime = runtime_of(L);
  Bytes before = kept_source(runtime->elder, watched(L, path));
  if (before.data && runtime->repeats_elder)
    *bytes = (Bytes){duplicate(before.data, before.size + 1), before.size};
  else if (!text_read(path, bytes, error))
    return fail_within(error, "cannot read '%s'", path);
  if (!runtime->host->settings.live) return true;
  runtime->scripts_changed |= !before.data || before.size != bytes->size ||
                              memcmp(before.data, bytes->data, before.size) != 0;
  luaL_getsubtable(L, LUA_REGISTRYINDEX, "sources");
  lua_pushlstring(L, (char *)bytes->data, bytes->size);
  lua_setfield(L, -2, path);
  lua_pop(L, 1);
  return true;
}

bool load_script(lua_State *L, const char *path, bool is_scene, Error *error) {
  Bytes bytes;
  const char *chunk_name = lua_pushfstring(L, "@%s", path);
  bool done = read_source(L, path, &bytes, error);
  if (done) {
    Bytes code = without_shebang(bytes);
    done = luaL_loadbufferx(L, (char *)code.data, code.size, chunk_name, "t") == LUA_OK;
    if (done && is_scene && runtime_of(L)->host->settings.live)
      console_expose_locals(L, code, chunk_name);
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

// Pushes two strings and then the function. If there is no such script, only one string.
static bool load_built_in(lua_State *L, const char *name) {
  const char *text = embedded_text(lua_pushfstring(L, "scripts/%s.lua", name));
  if (text && luaL_loadbuffer(L, text, strlen(text),
                              lua_pushfstring(L, "=" BUILT_IN_SOURCE "%s.lua", name)))
    lua_error(L);
  return text;
}

static int search_built_in(lua_State *L) {
  const char *name = luaL_gsub(L, luaL_checkstring(L, 1), ".", "/");
  return strstr(name, BUILT_IN_SOURCE) == name && load_built_in(L, name + strlen(BUILT_IN_SOURCE));
}

void run_built_in(lua_State *L, const char *name) {
  load_built_in(L, name);
  lua_pushvalue(L, -4);
  lua_call(L, 1, 1);
  lua_replace(L, -3);
  lua_pop(L, 1);
}

// In place of package.path, which a folder with `?` or `;` in its name would break.
static int search_scene_folder(lua_State *L) {
  static const char *const endings[] = {".lua", "/init.lua"};
  const char *name = luaL_gsub(L, luaL_checkstring(L, 1), ".", "/");
  const char *paths[COUNT_OF(endings)];
  for (size_t i = 0; i < COUNT_OF(endings); i++) {
    paths[i] = lua_pushfstring(L, "%s%s%s", runtime_of(L)->folder, name, endings[i]);
    if (access(watched(L, paths[i]), F_OK) != 0) continue;
    Error error;
    if (!load_script(L, paths[i], false, &error)) return luaL_error(L, "%s", error.message);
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
    lua_rawseti(L, -2, i + 2);
  }
  lua_pushcfunction(L, search_built_in);
  lua_rawseti(L, -2, 2);
  lua_pushcfunction(L, search_scene_folder);
  lua_rawseti(L, -2, 3);
  lua_pop(L, 3);
}

// The wrapped function has no upvalues, so it can run in this call and keep its name in errors.
static int call_with_scene_path(lua_State *L) {
  if (lua_type(L, 1) == LUA_TSTRING) {
    const char *path = push_scene_path(L, 1);
    Bytes source;
    Error unused;
    if (lua_toboolean(L, lua_upvalueindex(2)) && runtime_of(L)->host->settings.live &&
        read_source(L, path, &source, &unused))
      free(source.data);
    lua_replace(L, 1);
  }
  return lua_tocfunction(L, lua_upvalueindex(1))(L);
}

static void take_scene_paths(lua_State *L, const char *library, const char *name) {
  lua_getglobal(L, library);
  lua_getfield(L, -1, name);
  lua_pushboolean(L, strcmp(library, "io") != 0); // a scene may write what it opens with io
  lua_pushcclosure(L, call_with_scene_path, 2);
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
