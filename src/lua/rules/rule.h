// A Lua function as a ParticleRule: compiled where it can be, and otherwise interpreted.
#pragma once

#include <lua.h>

#include "lua/rules/interpreter.h"

// Pushes the userdata that owns the rule; push_remembered finds it by the rule's address.
ParticleRule *push_new_rule(lua_State *L, int function, bool takes_dt);
// Nil for NULL.
void push_rule_function(lua_State *L, const ParticleRule *rule);
void rule_allow_compiling(ParticleRule *rule, bool allowed);

// After an error, on a live host. False for NULL.
bool rule_is_suspended(const ParticleRule *base);
// Why the last run was interpreted, without compiling; NULL if it was not.
const char *rule_last_fallback(const ParticleRule *base);
// Why the rule would be interpreted if it ran now; NULL if it would not, or if there is no rule.
const char *rule_fallback(lua_State *L, ParticleRule *base, const ParticleSystem *system);
