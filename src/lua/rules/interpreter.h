// Runs a rule in Lua itself, one particle at a time. This is what a rule means; the compiler is
// tested against it.
#pragma once

#include <lua.h>

#include "particles/system.h"

// Each is called with the particle, then dt or the age or neither, and then the emitter.
typedef enum RuleKind { RULE_SPAWN, RULE_UPDATE, RULE_PATH } RuleKind;

// The call that the particle at `index` belongs to, and its place in the pool.
const RuleCall *particle_argument(lua_State *L, int index, size_t *at);

// The `p` that a rule is given. One serves for all particles of the system, in turn.
void push_particle_proxy(lua_State *L, const ParticleSystem *system);
// Pops the rule's function and a proxy. Raises whatever the rule does.
void interpret_rule(lua_State *L, const RuleCall *call, RuleKind kind);

void push_particle_field(lua_State *L, const Pool *pool, int field, size_t at);
