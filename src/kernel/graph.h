// The rule graph: a pure, typed expression over one particle, with no control flow. Equal
// expressions are one node, and a node's operands always come before it.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/interner.h"

typedef enum LaneType {
  LANE_REAL,  // float
  LANE_MASK,  // 32 bits, all set or all clear
  LANE_WHOLE, // int64_t that wraps round
} LaneType;

// X(name, type of the result). Integer division by zero gives zero; the front end guards it.
#define KERNEL_OPERATIONS(X)                                                                       \
  X(COPY, REAL)                                                                                    \
  X(ADD, REAL)                                                                                     \
  X(SUBTRACT, REAL)                                                                                \
  X(MULTIPLY, REAL)                                                                                \
  X(DIVIDE, REAL)                                                                                  \
  X(MODULO, REAL)    /* has the sign of the divisor */                                             \
  X(REMAINDER, REAL) /* has the sign of the dividend */                                            \
  X(POWER, REAL)                                                                                   \
  X(NEGATE, REAL)                                                                                  \
  X(ABS, REAL)                                                                                     \
  X(FLOOR, REAL)                                                                                   \
  X(CEIL, REAL)                                                                                    \
  X(SQRT, REAL)                                                                                    \
  X(SIN, REAL)                                                                                     \
  X(COS, REAL)                                                                                     \
  X(TAN, REAL)                                                                                     \
  X(ASIN, REAL)                                                                                    \
  X(ACOS, REAL)                                                                                    \
  X(ATAN2, REAL)                                                                                   \
  X(SINH, REAL)                                                                                    \
  X(COSH, REAL)                                                                                    \
  X(TANH, REAL)                                                                                    \
  X(EXP, REAL)                                                                                     \
  X(LOG, REAL)                                                                                     \
  X(LOG2, REAL)                                                                                    \
  X(LOG10, REAL)                                                                                   \
  X(NOISE, REAL)                                                                                   \
  X(SAMPLE, REAL) /* (x, y, the address of a Sampler) */                                           \
  X(RANDOM, REAL) /* (stream, number of the draw) */                                               \
  X(SELECT, REAL) /* (mask, if set, if clear) */                                                   \
  X(TO_REAL, REAL)                                                                                 \
  X(LESS, MASK)                                                                                    \
  X(LESS_EQUAL, MASK)                                                                              \
  X(EQUAL, MASK)                                                                                   \
  X(AND, MASK)                                                                                     \
  X(OR, MASK)                                                                                      \
  X(NOT, MASK)                                                                                     \
  X(STREAM, MASK) /* (key, id): 32 bits for RANDOM */                                              \
  X(WHOLE_LESS, MASK)                                                                              \
  X(WHOLE_EQUAL, MASK)                                                                             \
  X(WHOLE_ADD, WHOLE)                                                                              \
  X(WHOLE_SUBTRACT, WHOLE)                                                                         \
  X(WHOLE_MULTIPLY, WHOLE)                                                                         \
  X(WHOLE_DIVIDE, WHOLE) /* rounds down */                                                         \
  X(WHOLE_MODULO, WHOLE)                                                                           \
  X(WHOLE_REMAINDER, WHOLE)                                                                        \
  X(WHOLE_AND, WHOLE)                                                                              \
  X(WHOLE_OR, WHOLE)                                                                               \
  X(WHOLE_XOR, WHOLE)                                                                              \
  X(WHOLE_SHIFT, WHOLE) /* left, or logically right by a negative count */                         \
  X(WHOLE_SELECT, WHOLE)                                                                           \
  X(TO_WHOLE, WHOLE) /* zero if out of range */

typedef enum KernelOp {
#define X(name, type) K_##name,
  KERNEL_OPERATIONS(X)
#undef X
  // Leaves:
  K_CONSTANT,
  K_INPUT,  // the same for every particle, given anew for each run
  K_COLUMN, // one value a particle
} KernelOp;

// A function of two numbers that the executor calls for each particle, perhaps on many threads.
typedef struct Sampler {
  float (*at)(const void *source, float x, float y);
  const void *source;
} Sampler;

typedef int32_t NodeId;
enum { NO_NODE, NODE_FALSE, NODE_TRUE };

typedef struct Node {
  uint16_t op, type;
  NodeId operands[3];
  int64_t value; // a constant's bits, or the index of an input or a column
} Node;

typedef struct Store {
  int column;
  NodeId value;
} Store;

typedef struct Graph {
  Interner nodes;
  Array(Store) stores;
  NodeId fault; // a mask of the particles for which the graph has no answer
} Graph;

void graph_init(Graph *graph);
void graph_free(Graph *graph);

static inline Node graph_node(const Graph *graph, NodeId id) {
  return *(const Node *)interned_key(&graph->nodes, id);
}

NodeId graph_real(Graph *graph, float value);
NodeId graph_whole(Graph *graph, int64_t value);
NodeId graph_input(Graph *graph, LaneType type, int index);
NodeId graph_column(Graph *graph, LaneType type, int index);
bool graph_is_real(const Graph *graph, NodeId id, float value);

NodeId graph_unary(Graph *graph, KernelOp op, NodeId a);
NodeId graph_binary(Graph *graph, KernelOp op, NodeId a, NodeId b);
NodeId graph_ternary(Graph *graph, KernelOp op, NodeId a, NodeId b, NodeId c);

// These simplify as they build. Arithmetic is never rearranged, since that changes its rounding.
NodeId graph_not(Graph *graph, NodeId mask);
NodeId graph_and(Graph *graph, NodeId a, NodeId b);
NodeId graph_or(Graph *graph, NodeId a, NodeId b);
// For any lane type. A side that is NO_NODE stands for "does not matter".
NodeId graph_select(Graph *graph, NodeId mask, NodeId if_set, NodeId if_clear);
