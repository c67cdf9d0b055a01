// The math library and fx.noise as graph operations.
#include <math.h>

#include "base/noise.h"
#include "lua/rules/tracer.h"

static Number number_argument(Tracer *t, const BuiltinCall *call, int index) {
  return as_number(t, argument(call, index));
}

static NodeId real_argument(Tracer *t, const BuiltinCall *call, int index) {
  return number_argument(t, call, index).real;
}

static NodeId optional_real(Tracer *t, const BuiltinCall *call, int index, float otherwise) {
  bool absent = argument(call, index).kind == VALUE_NIL;
  return absent ? graph_real(t->graph, otherwise) : real_argument(t, call, index);
}

static void give_real(BuiltinCall *call, NodeId real) {
  give(call, number_value(number_real(real)));
}

static void trace_unary(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  give_real(call,
            graph_unary(t->graph, (KernelOp)call->builtin->detail, real_argument(t, call, 0)));
}

static void trace_rounding(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  Number x = number_argument(t, call, 0);
  NodeId rounded = graph_unary(t->graph, (KernelOp)call->builtin->detail, x.real);
  give(call, number_value(number_rounded(t->graph, x, rounded)));
}

static void trace_modf(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 2)) return;
  Graph *graph = t->graph;
  Number x = number_argument(t, call, 0);
  NodeId zero = graph_real(graph, 0);
  NodeId cut =
      graph_select(graph, graph_binary(graph, K_LESS, x.real, zero),
                   graph_unary(graph, K_CEIL, x.real), graph_unary(graph, K_FLOOR, x.real));
  give(call, number_value(number_rounded(graph, x, cut)));
  give_real(call, graph_select(graph, graph_binary(graph, K_EQUAL, x.real, cut), zero,
                               graph_binary(graph, K_SUBTRACT, x.real, cut)));
}

static void trace_abs(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  give(call, number_value(number_abs(t->graph, number_argument(t, call, 0))));
}

static void trace_fmod(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  NodeId fault = NODE_FALSE;
  give(call, number_value(number_fmod(t->graph, number_argument(t, call, 0),
                                      number_argument(t, call, 1), &fault)));
  add_fault(t, fault);
}

static void trace_pow(Tracer *t, BuiltinCall *call) {
  give(call, arithmetic(t, LUA_OPPOW, argument(call, 0), argument(call, 1)));
}

static void trace_angle(Tracer *t, BuiltinCall *call) {
  double factor = call->builtin->detail ? 180 / GLM_PI : GLM_PI / 180;
  give(call, arithmetic(t, LUA_OPMUL, argument(call, 0), real_constant(t, factor)));
}

static void trace_atan(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  give_real(call, graph_binary(t->graph, K_ATAN2, real_argument(t, call, 0),
                               optional_real(t, call, 1, 1)));
}

static NodeId logarithm(Graph *graph, NodeId x, NodeId base) {
  // Lua treats these two bases apart, so that their powers give whole numbers.
  NodeId general =
      graph_binary(graph, K_DIVIDE, graph_unary(graph, K_LOG, x), graph_unary(graph, K_LOG, base));
  NodeId binary = graph_unary(graph, K_LOG2, x), decimal = graph_unary(graph, K_LOG10, x);
  if (graph_is_real(graph, base, 2)) return binary;
  if (graph_is_real(graph, base, 10)) return decimal;
  if (graph_node(graph, base).op == K_CONSTANT) return general;
  general = graph_select(graph, graph_binary(graph, K_EQUAL, base, graph_real(graph, 2)), binary,
                         general);
  return graph_select(graph, graph_binary(graph, K_EQUAL, base, graph_real(graph, 10)), decimal,
                      general);
}

static void trace_log(Tracer *t, BuiltinCall *call) {
  if (argument(call, 1).kind == VALUE_NIL)
    trace_unary(t, call);
  else if (!call_if_known(t, call, 1))
    give_real(call, logarithm(t->graph, real_argument(t, call, 0), real_argument(t, call, 1)));
}

// As in Lua, a later argument wins only if it is strictly better, which settles ties and NaNs.
static void trace_extreme(Tracer *t, BuiltinCall *call) {
  bool wants_greatest = call->builtin->detail;
  if (!call->count) raise_error(t);
  for (int i = 0; i < call->count; i++)
    if (type_of(t, argument(call, i)) > LUA_TNUMBER) give_up(t, "needs numbers here");
  Value best = argument(call, 0);
  for (int i = 1; i < call->count; i++) {
    Value next = call->arguments[i];
    if (best.kind == VALUE_KNOWN && next.kind == VALUE_KNOWN) {
      best = read_input(t, READ_CALL, 0, 3, (Value[]){call->function, best, next});
      continue;
    }
    NodeId wins = compare(t, LUA_OPLT, wants_greatest ? best : next, wants_greatest ? next : best);
    best = select_value(t, wins, next, best);
  }
  give(call, best);
}

static void trace_noise(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  give_real(call, graph_ternary(t->graph, K_NOISE, real_argument(t, call, 0),
                                optional_real(t, call, 1, NOISE_SLICE_Y),
                                optional_real(t, call, 2, NOISE_SLICE_Z)));
}

static NodeId draw(Tracer *t) {
  Graph *graph = t->graph;
  NodeId stream = graph_binary(graph, K_STREAM, graph_input(graph, LANE_WHOLE, SLOT_RANDOM_KEY),
                               graph_column(graph, LANE_WHOLE, FIELD_ID));
  NodeId unit = graph_binary(graph, K_RANDOM, stream, t->path->draws);
  t->path->draws = graph_binary(graph, K_ADD, t->path->draws, graph_real(graph, 1));
  return unit;
}

// low + floor(unit * span), in integers; the same as particle_random in the interpreter. That also
// takes the faults: an empty interval, and one so wide that it needs more draws.
static Number whole_between(Tracer *t, Number from, Number to) {
  Graph *graph = t->graph;
  NodeId fault = NODE_FALSE, low = number_to_whole(graph, from, &fault);
  NodeId high = number_to_whole(graph, to, &fault);
  NodeId width = graph_binary(graph, K_WHOLE_SUBTRACT, high, low);
  NodeId down = graph_whole(graph, -RANDOM_BITS);
  NodeId narrow = graph_binary(
      graph, K_WHOLE_EQUAL, graph_binary(graph, K_WHOLE_SHIFT, width, down), graph_whole(graph, 0));
  fault = graph_or(graph, fault, graph_binary(graph, K_WHOLE_LESS, high, low));
  add_fault(t, graph_or(graph, fault, graph_not(graph, narrow)));
  NodeId bits = graph_binary(graph, K_MULTIPLY, draw(t), graph_real(graph, 1 << RANDOM_BITS));
  NodeId scaled = graph_binary(graph, K_WHOLE_MULTIPLY, graph_unary(graph, K_TO_WHOLE, bits),
                               graph_binary(graph, K_WHOLE_ADD, width, graph_whole(graph, 1)));
  return number_whole(graph, graph_binary(graph, K_WHOLE_ADD, low,
                                          graph_binary(graph, K_WHOLE_SHIFT, scaled, down)));
}

// A fixed bound that is not whole may become so in single precision, so Lua has to judge it.
static Number random_bound(Tracer *t, Value bound) {
  as_number(t, bound);
  if (bound.kind == VALUE_KNOWN) bound = arithmetic(t, LUA_OPBOR, bound, whole_constant(t, 0));
  return as_number(t, bound);
}

static void trace_random(Tracer *t, BuiltinCall *call) {
  if (call->count > 2) raise_error(t);
  if (call->count == 0) {
    give_real(call, draw(t));
    return;
  }
  Value from = call->count == 2 ? call->arguments[0] : whole_constant(t, 1);
  Value to = call->arguments[call->count - 1];
  Number low = random_bound(t, from), high = random_bound(t, to);
  if (from.kind == VALUE_KNOWN && to.kind == VALUE_KNOWN) {
    Value width = arithmetic(t, LUA_OPSUB, to, from);
    if (compare(t, LUA_OPLT, width, whole_constant(t, 1 << RANDOM_BITS)) != NODE_TRUE ||
        compare(t, LUA_OPLT, width, whole_constant(t, 0)) == NODE_TRUE)
      give_up(t, "draws from an interval that is empty or has more than 2^%d integers",
              RANDOM_BITS);
  }
  give(call, number_value(whole_between(t, low, high)));
}

const Builtin math_builtins[] = {
    {"math", "abs", trace_abs, 0},
    {"math", "acos", trace_unary, K_ACOS},
    {"math", "asin", trace_unary, K_ASIN},
    {"math", "atan", trace_atan, 0},
    {"math", "ceil", trace_rounding, K_CEIL},
    {"math", "cos", trace_unary, K_COS},
    {"math", "cosh", trace_unary, K_COSH},
    {"math", "deg", trace_angle, true},
    {"math", "exp", trace_unary, K_EXP},
    {"math", "floor", trace_rounding, K_FLOOR},
    {"math", "fmod", trace_fmod, 0},
    {"math", "log", trace_log, K_LOG},
    {"math", "log10", trace_unary, K_LOG10},
    {"math", "max", trace_extreme, true},
    {"math", "min", trace_extreme, false},
    {"math", "modf", trace_modf, 0},
    {"math", "pow", trace_pow, 0},
    {"math", "rad", trace_angle, false},
    {"math", "random", trace_random, 0},
    {"math", "sin", trace_unary, K_SIN},
    {"math", "sinh", trace_unary, K_SINH},
    {"math", "sqrt", trace_unary, K_SQRT},
    {"math", "tan", trace_unary, K_TAN},
    {"math", "tanh", trace_unary, K_TANH},
    {"fx", "noise", trace_noise, 0},
    {0},
};
