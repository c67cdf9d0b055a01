// Finding and loading the files that a scene names.
#pragma once

#include <lua.h>

#include "base/error.h"

// Makes `require`, `dofile`, `loadfile` and `io` look from the scene's folder.
void loader_open(lua_State *L);

// Pushes the file as a function. It may start with a byte-order mark or a shebang line.
bool load_script(lua_State *L, const char *path, bool is_scene, Error *error);
// Runs scripts/`name`.lua, which is built in, with the value on top of the stack as its argument.
// Pushes its result.
void run_built_in(lua_State *L, const char *name);

// Pushes the path at `index` as seen from the scene's folder.
const char *push_scene_path(lua_State *L, int index);
// The same for a file to read, whose name may differ in case, and whose change reloads the scene.
const char *push_watched_path(lua_State *L, int index);
// For a path that has been resolved already. Returns it.
const char *watched(lua_State *L, const char *path);
// Hands a path that base/path.h made to Lua, with no leak if that raises an error.
const char *push_and_free(lua_State *L, char *text);
