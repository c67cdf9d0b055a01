// For scenes from strangers: takes from Lua's library whatever reaches outside the scene, and keeps
// the engine's own file access within the scene's folder. The program that hosts a sandboxed scene
// bounds its time and its memory.
#pragma once

#include <lua.h>

// After everything else has been opened, since the built-in scripts keep what they need of it.
void sandbox_open(lua_State *L);

// These raise an error if there is a sandbox and it forbids that.
void sandbox_check_reading(lua_State *L, const char *path);
void sandbox_check_writing(lua_State *L, const char *path);
