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
// The same, for a file whose change is to reload the scene.
const char *push_watched_path(lua_State *L, int index);
