// Turns a Lua function into a rule graph, or says why it cannot.
#pragma once

#include "lua/rules/inputs.h"
#include "lua/rules/interpreter.h"

enum { SAMPLERS_MAX = 16 };

// The graph points into it, so it must not move.
typedef struct Compilation {
  Inputs inputs; // also after a failure: while they hold, trying again would fail again
  Graph graph;
  ParticleSystem *targets[REQUESTS_MAX]; // of emit_from, whose handles are among the inputs
  Sampler samplers[SAMPLERS_MAX];        // of images, likewise
  bool succeeded, always_raises;
  char reason[256]; // "file:line: ..." after a failure
} Compilation;

typedef struct CompileRequest {
  int function, values; // stack indices: the rule, and an empty table for its inputs
  const ParticleSystem *system;
  RuleKind kind;
  double dt;
} CompileRequest;

// Never raises an error.
void compile_rule(lua_State *L, const CompileRequest *request, Compilation *result);
void compilation_free(Compilation *compilation);

// Notes which C functions the compiler understands. Call it before a script can replace any.
void compiler_open(lua_State *L);
// Lets rules call the C function on top of the stack, when its arguments are the same for all
// particles. It must have no side effects and always give `results` results, at most four.
void compiler_trust(lua_State *L, int results);
