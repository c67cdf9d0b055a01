// Runs kernels over columns of particles, with the widest SIMD the processor has.
#pragma once

#include "base/error.h"
#include "base/workers.h"
#include "kernel/kernel.h"

typedef struct Executor Executor;

typedef struct KernelInput {
  float real;
  int64_t whole;
} KernelInput;

// A block with a fault is left untouched, and its flag is set. Block n starts at particle
// first + n * KERNEL_BLOCK.
typedef Array(bool) BlockFaults;

typedef struct KernelRun {
  const Kernel *kernel;
  const KernelInput *inputs;
  void *const *columns; // each readable for a whole block beyond the last particle
  size_t first, count;
  BlockFaults *faults;
} KernelRun;

// `simd` is "baseline", "avx2", "avx512", or NULL for the best there is.
Executor *executor_create(Workers *workers, const char *simd, Error *error);
void executor_destroy(Executor *executor);
const char *executor_simd(const Executor *executor);

void executor_run(Executor *executor, const KernelRun *run);
