// Keeps a Lua state within a limit on its memory, so that a script that fills a table for ever gets
// an error and does not take the machine's memory with it.
#pragma once

#include <lua.h>
#include <stdbool.h>

#include "base/error.h"

enum { LUA_MEGABYTES_MAX = 2048, SANDBOX_LUA_MEGABYTES_MAX = 512 };

typedef struct Allowance {
  size_t used, most;
  bool refused;                // the last failure was the limit's, and not the system's
  char place[LUA_IDSIZE + 16]; // of the script at that moment; Lua gives none for such an error
} Allowance;

void allowance_open(lua_State *L);
// For a call that has ended with LUA_ERRMEM. Returns false.
bool allowance_explain(lua_State *L, Error *error);
