// The operations themselves. lanes.c is compiled once for each instruction set.
#pragma once

#include "kernel/kernel.h"

// Applies one operation to a block.
typedef void LaneFunction(void *restrict result, const void *restrict a, const void *restrict b,
                          const void *restrict c);

// Not an operation of the graph. Its result is one int: whether the block has a NaN.
enum { LANES_HAS_NAN = K_CONSTANT };

// Indexed by KernelOp.
extern LaneFunction *const lanes_baseline[], *const lanes_avx2[], *const lanes_avx512[];
