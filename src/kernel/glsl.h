// The graph's second back end: a GLSL function, for shaders/path_record.glsl to call.
#pragma once

#include "base/text.h"
#include "kernel/executor.h"

enum { GLSL_INPUTS_MAX = 128, GLSL_NODES_MAX = 8000 };

typedef struct GlslInput {
  float real;
  uint32_t low, high, unused;
} GlslInput;

// Starts zeroed.
typedef struct GlslKernel {
  Text code; // `bool run_path()`, which is false for a particle that has a fault
  uint64_t hash;
  Array(int) sources; // of the inputs, as the graph numbers them
  Array(GlslInput) inputs;
} GlslKernel;

bool glsl_kernel_write(GlslKernel *kernel, const Graph *graph, Error *error);
void glsl_kernel_take_inputs(GlslKernel *kernel, const KernelInput *inputs);
void glsl_kernel_free(GlslKernel *kernel);
