// Runs a rule in Lua itself, one particle at a time. This is what a rule means; the compiler is
// tested against it.
#pragma once

#include <lua.h>

#include "particles/system.h"

// The `p` that a rule is given. One serves for all particles of the system, in turn.
void push_particle_proxy(lua_State *L, const ParticleSystem *system);
// Pops the rule's function and a proxy. Raises whatever the rule does.
void interpret_rule(lua_State *L, const RuleCall *call, bool takes_dt);

void push_particle_field(lua_State *L, const Pool *pool, int field, size_t at);
