#include "lua/sandbox.h"

#include <string.h>

#include "image/image_file.h"
#include "lua/errors.h"
#include "lua/loader.h"
#include "lua/runtime.h"

void sandbox_check_reading(lua_State *L, const char *path) {
  const Runtime *runtime = runtime_of(L);
  if (!runtime->host->settings.sandbox) return;
  // Only an image's reader knows of built-in names; any other would open a file of that name.
  bool is_built_in = built_in_image_name(path) && !file_stamp(path).inode;
  // The scene itself was named by the user, and may be a link.
  if (!is_built_in && strcmp(path, runtime->path) != 0 && !path_is_within(path, runtime->folder))
    raise_at_caller(L, "--sandbox allows no reading of '%s', which is outside the scene's folder",
                    path);
}

void sandbox_check_writing(lua_State *L, const char *path) {
  if (runtime_of(L)->host->settings.sandbox)
    raise_at_caller(L, "--sandbox allows no writing of '%s'", path);
}

// Only ordinary files are, so a pipe cannot hold the scene up.
static int is_readable(lua_State *L) {
  const char *path = push_scene_path(L, 1);
  sandbox_check_reading(L, path);
  Bytes bytes;
  Error error;
  if (!file_read(path, &bytes, &error))
    return luaL_pushfail(L), lua_pushfstring(L, "%s: %s", path, error.message), 2;
  free(bytes.data);
  lua_pushboolean(L, true);
  return 1;
}

void sandbox_open(lua_State *L) {
  lua_pushcfunction(L, is_readable);
  run_built_in(L, "sandbox");
  lua_pop(L, 2);
}
