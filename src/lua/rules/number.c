#include "lua/rules/number.h"

#include <lua.h>
#include <math.h>

Number number_whole(Graph *graph, NodeId whole) {
  return (Number){graph_unary(graph, K_TO_REAL, whole), whole, NODE_TRUE};
}

Number number_select(Graph *graph, NodeId mask, Number if_set, Number if_clear) {
  return (Number){graph_select(graph, mask, if_set.real, if_clear.real),
                  graph_select(graph, mask, if_set.whole, if_clear.whole),
                  graph_select(graph, mask, if_set.is_whole, if_clear.is_whole)};
}

// An operator that gives an integer for two integers, and `real` otherwise.
static Number keeping_wholes(Graph *graph, KernelOp whole_op, Number a, Number b, NodeId real) {
  NodeId is_whole = graph_and(graph, a.is_whole, b.is_whole);
  if (is_whole == NODE_FALSE) return number_real(real);
  Number whole = number_whole(graph, graph_binary(graph, whole_op, a.whole, b.whole));
  return (Number){graph_select(graph, is_whole, whole.real, real), whole.whole, is_whole};
}

static Number either_kind(Graph *graph, KernelOp real_op, KernelOp whole_op, Number a, Number b) {
  return keeping_wholes(graph, whole_op, a, b, graph_binary(graph, real_op, a.real, b.real));
}

static Number division(Graph *graph, KernelOp whole_op, Number a, Number b, NodeId real,
                       NodeId *fault) {
  Number result = keeping_wholes(graph, whole_op, a, b, real);
  if (result.is_whole == NODE_FALSE) return result;
  NodeId by_zero = graph_binary(graph, K_WHOLE_EQUAL, b.whole, graph_whole(graph, 0));
  *fault = graph_or(graph, *fault, graph_and(graph, result.is_whole, by_zero));
  return result;
}

static NodeId power(Graph *graph, NodeId base, NodeId exponent) {
  NodeId square = graph_binary(graph, K_MULTIPLY, base, base);
  if (graph_is_real(graph, exponent, 2)) return square;
  if (graph_is_real(graph, exponent, 3)) return graph_binary(graph, K_MULTIPLY, square, base);
  if (graph_is_real(graph, exponent, 4)) return graph_binary(graph, K_MULTIPLY, square, square);
  if (!graph_is_real(graph, exponent, 0.5F)) return graph_binary(graph, K_POWER, base, exponent);
  // Unlike a square root, this power is positive for -0 and for minus infinity.
  NodeId lowest = graph_binary(graph, K_EQUAL, base, graph_real(graph, -INFINITY));
  NodeId root = graph_unary(graph, K_ABS, graph_unary(graph, K_SQRT, base));
  return graph_select(graph, lowest, graph_real(graph, INFINITY), root);
}

static NodeId fits_whole(Graph *graph, NodeId real) {
  return graph_binary(graph, K_LESS, graph_unary(graph, K_ABS, real), graph_real(graph, 0x1p63F));
}

NodeId number_to_whole(Graph *graph, Number a, NodeId *fault) {
  NodeId round = graph_binary(graph, K_EQUAL, graph_unary(graph, K_FLOOR, a.real), a.real);
  NodeId exact = graph_or(graph, a.is_whole, graph_and(graph, round, fits_whole(graph, a.real)));
  *fault = graph_or(graph, *fault, graph_not(graph, exact));
  return graph_select(graph, a.is_whole, a.whole, graph_unary(graph, K_TO_WHOLE, a.real));
}

static Number bitwise(Graph *graph, int op, Number a, Number b, NodeId *fault) {
  NodeId left = number_to_whole(graph, a, fault);
  NodeId right = op == LUA_OPBNOT ? graph_whole(graph, -1) : number_to_whole(graph, b, fault);
  if (op == LUA_OPSHR) right = graph_binary(graph, K_WHOLE_SUBTRACT, graph_whole(graph, 0), right);
  static const KernelOp ops[] = {
      [LUA_OPBAND] = K_WHOLE_AND,  [LUA_OPBOR] = K_WHOLE_OR,    [LUA_OPBXOR] = K_WHOLE_XOR,
      [LUA_OPSHL] = K_WHOLE_SHIFT, [LUA_OPSHR] = K_WHOLE_SHIFT, [LUA_OPBNOT] = K_WHOLE_XOR};
  return number_whole(graph, graph_binary(graph, ops[op], left, right));
}

static Number whole_zero(Graph *graph) {
  return (Number){graph_real(graph, 0), graph_whole(graph, 0), NODE_TRUE};
}

static Number negated(Graph *graph, Number a) {
  return keeping_wholes(graph, K_WHOLE_SUBTRACT, whole_zero(graph), a,
                        graph_unary(graph, K_NEGATE, a.real));
}

Number number_arithmetic(Graph *graph, int op, Number a, Number b, NodeId *fault) {
  switch (op) {
  case LUA_OPADD: return either_kind(graph, K_ADD, K_WHOLE_ADD, a, b);
  case LUA_OPSUB: return either_kind(graph, K_SUBTRACT, K_WHOLE_SUBTRACT, a, b);
  case LUA_OPMUL: return either_kind(graph, K_MULTIPLY, K_WHOLE_MULTIPLY, a, b);
  case LUA_OPDIV: return number_real(graph_binary(graph, K_DIVIDE, a.real, b.real));
  case LUA_OPPOW: return number_real(power(graph, a.real, b.real));
  case LUA_OPUNM: return negated(graph, a);
  case LUA_OPMOD:
    return division(graph, K_WHOLE_MODULO, a, b, graph_binary(graph, K_MODULO, a.real, b.real),
                    fault);
  case LUA_OPIDIV:
    return division(graph, K_WHOLE_DIVIDE, a, b,
                    graph_unary(graph, K_FLOOR, graph_binary(graph, K_DIVIDE, a.real, b.real)),
                    fault);
  default: return bitwise(graph, op, a, b, fault);
  }
}

static NodeId compare_wholes(Graph *graph, int op, NodeId a, NodeId b) {
  if (op == LUA_OPEQ) return graph_binary(graph, K_WHOLE_EQUAL, a, b);
  if (op == LUA_OPLT) return graph_binary(graph, K_WHOLE_LESS, a, b);
  return graph_not(graph, graph_binary(graph, K_WHOLE_LESS, b, a));
}

NodeId number_compare(Graph *graph, int op, Number a, Number b) {
  static const KernelOp ops[] = {
      [LUA_OPEQ] = K_EQUAL, [LUA_OPLT] = K_LESS, [LUA_OPLE] = K_LESS_EQUAL};
  NodeId as_reals = graph_binary(graph, ops[op], a.real, b.real);
  NodeId both_whole = graph_and(graph, a.is_whole, b.is_whole);
  if (both_whole == NODE_FALSE) return as_reals;
  return graph_select(graph, both_whole, compare_wholes(graph, op, a.whole, b.whole), as_reals);
}

Number number_abs(Graph *graph, Number a) {
  NodeId real = graph_unary(graph, K_ABS, a.real);
  if (a.is_whole == NODE_FALSE) return number_real(real);
  NodeId negative = graph_binary(graph, K_WHOLE_LESS, a.whole, graph_whole(graph, 0));
  Number whole = number_select(graph, negative, negated(graph, a), a);
  return (Number){graph_select(graph, a.is_whole, whole.real, real), whole.whole, a.is_whole};
}

Number number_fmod(Graph *graph, Number a, Number b, NodeId *fault) {
  return division(graph, K_WHOLE_REMAINDER, a, b, graph_binary(graph, K_REMAINDER, a.real, b.real),
                  fault);
}

Number number_rounded(Graph *graph, Number a, NodeId rounded) {
  // Adding zero turns -0, which no integer is, into 0.
  Number result = {graph_binary(graph, K_ADD, rounded, graph_real(graph, 0)),
                   graph_unary(graph, K_TO_WHOLE, rounded), fits_whole(graph, rounded)};
  return (Number){graph_select(graph, a.is_whole, a.real, result.real),
                  graph_select(graph, a.is_whole, a.whole, result.whole),
                  graph_or(graph, a.is_whole, result.is_whole)};
}
