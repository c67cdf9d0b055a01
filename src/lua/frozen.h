// Read-only tables. A property that reads as a table gives one, so that `lamp.position.x = 1` is
// an error and not an assignment to a copy.
#pragma once

#include <lua.h>

// Replaces the table on top of the stack. `name` is the property that it came from.
void freeze(lua_State *L, const char *name);
// A frozen list of floats. x, y, z and r, g, b, a also reach its entries.
void push_frozen_floats(lua_State *L, const float *values, int count, const char *name);
// If the value at `index` is such a list of at most four, reads it and returns its length.
int frozen_floats(lua_State *L, int index, float *values);
// If the value at `index` is frozen, puts the table with its contents there.
void thaw(lua_State *L, int index);
