// The module "spritefx.api": the engine's tables of properties and functions as plain data, for
// the console's help and the reference manual.
#pragma once

#include <lua.h>

void reflection_open(lua_State *L);
