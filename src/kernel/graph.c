#include "kernel/graph.h"

#include <string.h>

static const LaneType result_types[] = {
#define X(name, type) LANE_##type,
    KERNEL_OPERATIONS(X)
#undef X
};

static NodeId leaf(Graph *graph, KernelOp op, LaneType type, int64_t value) {
  return intern(&graph->nodes, &(Node){.op = (uint16_t)op, .type = (uint16_t)type, .value = value});
}

void graph_init(Graph *graph) {
  *graph = (Graph){.nodes.key_size = sizeof(Node), .fault = NODE_FALSE};
  leaf(graph, K_CONSTANT, LANE_MASK, 1);          // NO_NODE
  leaf(graph, K_CONSTANT, LANE_MASK, 0);          // NODE_FALSE
  leaf(graph, K_CONSTANT, LANE_MASK, UINT32_MAX); // NODE_TRUE
}

void graph_free(Graph *graph) {
  interner_free(&graph->nodes);
  array_free(&graph->stores);
}

static uint32_t bits_of(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

NodeId graph_real(Graph *graph, float value) {
  return leaf(graph, K_CONSTANT, LANE_REAL, bits_of(value));
}

NodeId graph_whole(Graph *graph, int64_t value) {
  return leaf(graph, K_CONSTANT, LANE_WHOLE, value);
}

NodeId graph_input(Graph *graph, LaneType type, int index) {
  return leaf(graph, K_INPUT, type, index);
}

NodeId graph_column(Graph *graph, LaneType type, int index) {
  return leaf(graph, K_COLUMN, type, index);
}

bool graph_is_real(const Graph *graph, NodeId id, float value) {
  Node node = graph_node(graph, id);
  return node.op == K_CONSTANT && node.type == LANE_REAL && node.value == bits_of(value);
}

NodeId graph_ternary(Graph *graph, KernelOp op, NodeId a, NodeId b, NodeId c) {
  return intern(&graph->nodes, &(Node){(uint16_t)op, (uint16_t)result_types[op], {a, b, c}, 0});
}

NodeId graph_unary(Graph *graph, KernelOp op, NodeId a) {
  return graph_ternary(graph, op, a, NO_NODE, NO_NODE);
}

NodeId graph_binary(Graph *graph, KernelOp op, NodeId a, NodeId b) {
  // Deciding this here removes the guard from a division by a constant.
  if (op == K_WHOLE_EQUAL && graph_node(graph, a).op == K_CONSTANT &&
      graph_node(graph, b).op == K_CONSTANT)
    return a == b ? NODE_TRUE : NODE_FALSE;
  return graph_ternary(graph, op, a, b, NO_NODE);
}

NodeId graph_not(Graph *graph, NodeId mask) {
  if (mask == NODE_TRUE) return NODE_FALSE;
  if (mask == NODE_FALSE) return NODE_TRUE;
  Node node = graph_node(graph, mask);
  return node.op == K_NOT ? node.operands[0] : graph_unary(graph, K_NOT, mask);
}

static bool negates(const Graph *graph, NodeId a, NodeId b) {
  Node node = graph_node(graph, a);
  return node.op == K_NOT && node.operands[0] == b;
}

static bool are_opposite(const Graph *graph, NodeId a, NodeId b) {
  return negates(graph, a, b) || negates(graph, b, a);
}

NodeId graph_and(Graph *graph, NodeId a, NodeId b) {
  if (a == NODE_FALSE || b == NODE_FALSE || are_opposite(graph, a, b)) return NODE_FALSE;
  if (a == NODE_TRUE || a == b) return b;
  return b == NODE_TRUE ? a : graph_binary(graph, K_AND, a, b);
}

NodeId graph_or(Graph *graph, NodeId a, NodeId b) {
  if (a == NODE_TRUE || b == NODE_TRUE || are_opposite(graph, a, b)) return NODE_TRUE;
  if (a == NODE_FALSE || a == b) return b;
  if (b == NODE_FALSE) return a;
  // The two arms of a branch join again: (p and c) or (p and not c) is p.
  Node left = graph_node(graph, a), right = graph_node(graph, b);
  if (left.op == K_AND && right.op == K_AND && left.operands[0] == right.operands[0] &&
      are_opposite(graph, left.operands[1], right.operands[1]))
    return left.operands[0];
  return graph_binary(graph, K_OR, a, b);
}

NodeId graph_select(Graph *graph, NodeId mask, NodeId if_set, NodeId if_clear) {
  if (if_set == NO_NODE) return if_clear;
  if (if_clear == NO_NODE || if_set == if_clear || mask == NODE_TRUE) return if_set;
  if (mask == NODE_FALSE) return if_clear;
  LaneType type = graph_node(graph, if_set).type;
  if (type == LANE_MASK)
    return graph_or(graph, graph_and(graph, mask, if_set),
                    graph_and(graph, graph_not(graph, mask), if_clear));
  KernelOp op = type == LANE_REAL ? K_SELECT : K_WHOLE_SELECT;
  Node condition = graph_node(graph, mask);
  if (condition.op == K_NOT)
    return graph_ternary(graph, op, condition.operands[0], if_clear, if_set);
  return graph_ternary(graph, op, mask, if_set, if_clear);
}
