// What the tracer must know of a function's control flow to join its branches again.
#pragma once

#include "lua/rules/bytecode.h"

enum { REGISTERS_MAX = 256 };

typedef struct RegisterSet {
  uint64_t words[REGISTERS_MAX / 64];
} RegisterSet;

typedef struct Flow {
  RegisterSet live; // may be read, from this instruction on, before being written
  int loop_end;     // the last instruction that jumps back to this one, or 0
} Flow;

// One entry an instruction.
const Flow *flow_of(Proto *proto);

static inline bool register_set_has(const RegisterSet *set, int index) {
  return index < REGISTERS_MAX && set->words[index / 64] >> (index % 64) & 1;
}
