#include "kernel/glsl.h"

// A, B and C stand for the operands. The functions are in shaders/operations.glsl.
static const char *const forms[] = {
    [K_COPY] = "A",
    [K_ADD] = "A + B",
    [K_SUBTRACT] = "A - B",
    [K_MULTIPLY] = "A * B",
    [K_DIVIDE] = "A / B",
    [K_MODULO] = "real_modulo(A, B)",
    [K_REMAINDER] = "real_remainder(A, B)",
    [K_POWER] = "real_power(A, B)",
    [K_NEGATE] = "-A",
    [K_ABS] = "abs(A)",
    [K_FLOOR] = "floor(A)",
    [K_CEIL] = "ceil(A)",
    [K_SQRT] = "sqrt(A)",
    [K_SIN] = "sin(A)",
    [K_COS] = "cos(A)",
    [K_TAN] = "tan(A)",
    [K_ASIN] = "real_angle(A, sqrt(1.0 - A * A))",
    [K_ACOS] = "real_angle(sqrt(1.0 - A * A), A)",
    [K_ATAN2] = "real_angle(A, B)",
    [K_SINH] = "sinh(A)",
    [K_COSH] = "cosh(A)",
    [K_TANH] = "tanh(clamp(A, -20.0, 20.0))",
    [K_EXP] = "exp(A)",
    [K_LOG] = "log(A)",
    [K_LOG2] = "log2(A)",
    [K_LOG10] = "log2(A) * 0.30103",
    [K_NOISE] = "smooth_noise(vec3(A, B, C))",
    [K_SAMPLE] = "", // a path cannot have one
    [K_RANDOM] = "random_unit(A, B)",
    [K_SELECT] = "A ? B : C",
    [K_TO_REAL] = "whole_to_real(A)",
    [K_LESS] = "A < B",
    [K_LESS_EQUAL] = "A <= B",
    [K_EQUAL] = "A == B",
    [K_AND] = "A && B",
    [K_OR] = "A || B",
    [K_NOT] = "!A",
    [K_STREAM] = "random_stream(A, B)",
    [K_WHOLE_LESS] = "whole_less(A, B)",
    [K_WHOLE_EQUAL] = "A == B",
    [K_WHOLE_ADD] = "whole_add(A, B)",
    [K_WHOLE_SUBTRACT] = "whole_add(A, whole_negated(B))",
    [K_WHOLE_MULTIPLY] = "whole_multiply(A, B)",
    [K_WHOLE_DIVIDE] = "whole_floored(A, B).xy",
    [K_WHOLE_MODULO] = "whole_floored(A, B).zw",
    [K_WHOLE_REMAINDER] = "whole_truncated(A, B).zw",
    [K_WHOLE_AND] = "A & B",
    [K_WHOLE_OR] = "A | B",
    [K_WHOLE_XOR] = "A ^ B",
    [K_WHOLE_SHIFT] = "whole_shift(A, B)",
    [K_WHOLE_SELECT] = "A ? B : C",
    [K_TO_WHOLE] = "real_to_whole(A)",
};
_Static_assert(COUNT_OF(forms) == K_CONSTANT, "every operation needs a form");

static bool *find_live(const Graph *graph) {
  bool *live = allocate(graph->nodes.count, sizeof(bool));
  array_each(store, &graph->stores) live[store->value] = true;
  live[graph->fault] = true;
  for (NodeId id = (NodeId)graph->nodes.count - 1; id > NO_NODE; id--)
    for (int i = 0; live[id] && i < 3; i++) live[graph_node(graph, id).operands[i]] = true;
  return live;
}

static size_t input_number(GlslKernel *kernel, int source) {
  for (size_t i = 0; i < kernel->sources.count; i++)
    if (kernel->sources.items[i] == source) return i;
  array_push(&kernel->sources, source);
  return kernel->sources.count - 1;
}

static void write_leaf(GlslKernel *kernel, Node node) {
  Text *code = &kernel->code;
  bool whole = node.type == LANE_WHOLE;
  uint32_t low = (uint32_t)node.value, high = (uint32_t)((uint64_t)node.value >> 32);
  if (node.op == K_COLUMN)
    text_format(code, whole ? "uvec2(stored(%u), 0)" : "column(%u)", low);
  else if (node.op == K_INPUT)
    text_format(code, whole ? "path_inputs[%zu].yz" : "uintBitsToFloat(path_inputs[%zu].x)",
                input_number(kernel, (int)node.value));
  else if (whole)
    text_format(code, "uvec2(%uu, %uu)", low, high);
  else
    text_format(code, node.type == LANE_MASK ? "bool(%uu)" : "uintBitsToFloat(%uu)", low);
}

static void write_node(GlslKernel *kernel, NodeId id, Node node) {
  static const char *const types[] = {
      [LANE_REAL] = "float", [LANE_MASK] = "bool", [LANE_WHOLE] = "uvec2"};
  text_format(&kernel->code, "  %s n%d = ", node.op == K_STREAM ? "uint" : types[node.type], id);
  if (node.op >= K_CONSTANT) write_leaf(kernel, node);
  for (const char *at = node.op < K_CONSTANT ? forms[node.op] : ""; *at; at++) {
    if (*at >= 'A' && *at <= 'C')
      text_format(&kernel->code, "n%d", node.operands[*at - 'A']);
    else
      text_append(&kernel->code, at, 1);
  }
  text_add(&kernel->code, ";\n");
}

bool glsl_kernel_write(GlslKernel *kernel, const Graph *graph, Error *error) {
  bool *live = find_live(graph);
  int count = 0;
  kernel->sources.count = 0;
  text_set(&kernel->code, "bool run_path() {\n");
  for (NodeId id = NO_NODE + 1; id < (NodeId)graph->nodes.count; id++) {
    if (live[id]) write_node(kernel, id, graph_node(graph, id));
    count += live[id];
  }
  free(live);
  array_each(store, &graph->stores)
    text_format(&kernel->code, "  store(%d, n%d);\n", store->column, store->value);
  text_format(&kernel->code, "  return !n%d;\n}\n", graph->fault);
  kernel->hash = text_hash(&kernel->code);
  if (kernel->sources.count <= GLSL_INPUTS_MAX && count <= GLSL_NODES_MAX) return true;
  kernel->code.count = 0;
  return fail(
      error,
      "it has %d operations and reads %zu numbers from outside, and a shader can have %d and %d",
      count, kernel->sources.count, GLSL_NODES_MAX, GLSL_INPUTS_MAX);
}

void glsl_kernel_take_inputs(GlslKernel *kernel, const KernelInput *inputs) {
  array_resize(&kernel->inputs, kernel->sources.count);
  for (size_t i = 0; i < kernel->sources.count; i++) {
    KernelInput input = inputs[kernel->sources.items[i]];
    kernel->inputs.items[i] =
        (GlslInput){input.real, (uint32_t)input.whole, (uint32_t)((uint64_t)input.whole >> 32), 0};
  }
}

void glsl_kernel_free(GlslKernel *kernel) {
  array_free(&kernel->code);
  array_free(&kernel->sources);
  array_free(&kernel->inputs);
}
