// Breaking out of a script that does not return, at no cost to one that does.
//
// The host knows which coroutine is running. A poke gives that one a hook, which asks the host's
// listener whether to stop. If so, every instruction raises an error until the outermost call has
// ended, so no pcall can hold on.
#pragma once

#include "lua/host.h"

// Makes coroutines and xpcall take part.
void interrupt_open(lua_State *L);

// Around every call into a script. The first returns what the second needs.
lua_State *interrupt_enter(lua_State *L);
void interrupt_leave(lua_State *L, lua_State *outer);

// For a signal handler on the thread that runs scripts.
void interrupt_poke(Host *host);
// For a long loop in C that a script has called. May raise the error.
void interrupt_check(lua_State *L);
