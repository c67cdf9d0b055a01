// A graph scheduled for the executor. Each register holds one block of particles, so choosing an
// operation costs once a block, and the working set stays in the first-level cache.
#pragma once

#include "kernel/graph.h"

enum { KERNEL_BLOCK = 256 };

typedef struct KernelStep {
  KernelOp op;
  int result, operands[3]; // registers; the result is never also an operand
} KernelStep;

// A register that is filled from outside. A column's register is only a pointer into the column.
typedef struct KernelLeaf {
  Node node;
  int target;
} KernelLeaf;

typedef struct KernelStore {
  int column, source;
} KernelStore;

typedef Array(KernelStep) KernelSteps;

typedef struct Kernel {
  Array(KernelLeaf) scalars; // constants and inputs
  Array(KernelLeaf) columns;
  KernelSteps setup; // the same for all particles, so run once
  KernelSteps body;
  Array(KernelStore) stores;
  Array(size_t) register_sizes; // in bytes; register 0 stands for "none"
  int fault;
  bool doubts_nan; // storing a new NaN counts as a fault
} Kernel;

// Drops dead nodes, hoists those that do not vary and reuses registers.
void kernel_schedule(Kernel *kernel, Graph *graph);
void kernel_free(Kernel *kernel);

static inline size_t lane_size(LaneType type) { return type == LANE_WHOLE ? 8 : 4; }
