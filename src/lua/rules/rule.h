// A Lua function as a ParticleRule: compiled where it can be, and otherwise interpreted.
#pragma once

#include <lua.h>

#include "lua/rules/interpreter.h"

// Pushes the userdata that owns the rule; push_remembered finds it by the rule's address.
ParticleRule *push_new_rule(lua_State *L, int function, RuleKind kind);
// Nil for NULL.
void push_rule_function(lua_State *L, const ParticleRule *rule);
void rule_allow_compiling(ParticleRule *rule, bool allowed);

// Raises the error for a path that cannot compile. One that merely fails for now, as it does if a
// global has yet to be set, is let through.
void rule_check_path(lua_State *L, ParticleRule *base, const ParticleSystem *system);

// After an error, on a live host. False for NULL.
bool rule_is_suspended(const ParticleRule *base);
// Why the last run was interpreted, without compiling; NULL if it was not.
const char *rule_last_fallback(const ParticleRule *base);
// Why the rule would be interpreted if it ran now; NULL if it would not, or if there is no rule.
const char *rule_fallback(lua_State *L, ParticleRule *base, const ParticleSystem *system);
