// Lua's numbers as graph nodes. A number is a float or an integer, and which it is can differ from
// particle to particle (`math.max(0, p.x)`), so it carries both values and a mask. Usually the mask
// is a constant, and the side that is not needed is never built or is dropped as dead.
#pragma once

#include "kernel/graph.h"

typedef struct Number {
  NodeId real;     // always valid
  NodeId whole;    // valid where is_whole; NO_NODE if that is nowhere
  NodeId is_whole; // a mask
} Number;

static inline Number number_real(NodeId real) { return (Number){real, NO_NODE, NODE_FALSE}; }
Number number_whole(Graph *graph, NodeId whole);
Number number_select(Graph *graph, NodeId mask, Number if_set, Number if_clear);

// `op` is one of Lua's LUA_OP codes; a unary one ignores `b`. Adds to `fault` the particles for
// which Lua would raise an error.
Number number_arithmetic(Graph *graph, int op, Number a, Number b, NodeId *fault);
// `op` is LUA_OPEQ, LUA_OPLT or LUA_OPLE.
NodeId number_compare(Graph *graph, int op, Number a, Number b);
// The exact integer that bitwise operators and math.random ask for.
NodeId number_to_whole(Graph *graph, Number a, NodeId *fault);

// As the math library's functions.
Number number_abs(Graph *graph, Number a);
Number number_fmod(Graph *graph, Number a, Number b, NodeId *fault);
// `rounded` is a's float value, rounded in the direction wanted.
Number number_rounded(Graph *graph, Number a, NodeId rounded);
