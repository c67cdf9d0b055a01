// Everything a rule computes that is the same for all particles: reads of upvalues, globals and
// tables, and arithmetic on them. Lua itself does this work, in full precision, first while the
// rule is traced and again before each run. Numbers become the kernel's inputs. Everything that
// shaped the trace (types, functions, strings, the outcome of a test) is checked on each run, and
// a change means tracing again.
#pragma once

#include <lua.h>

#include "kernel/executor.h"

typedef int32_t Slot; // the index of a read, and of its result
enum { SLOT_NIL, SLOT_DT, SLOT_RANDOM_KEY };

typedef enum ReadKind {
  READ_CONSTANT,
  READ_GIVEN,      // dt and the random key
  READ_UPVALUE,    // (function), detail: which
  READ_INDEX,      // (table, key), raw
  READ_LENGTH,     // (table or string), raw
  READ_NEXT_KEY,   // (table, key)
  READ_LIST_SIZE,  // (table): n if its numeric keys are exactly 1 to n, or nil
  READ_METAFIELD,  // (value, name)
  READ_ARITHMETIC, // (a, b), detail: a LUA_OP code
  READ_COMPARE,    // (a, b), detail: a LUA_OP code; equality is raw
  READ_CALL,       // (pure function, arguments...), detail: which result
} ReadKind;

enum { READ_OPERANDS_MAX = 5 };

typedef struct Read {
  int32_t kind, detail, count;
  Slot operands[READ_OPERANDS_MAX];
} Read;

typedef struct Expectation {
  int type;
  bool is_whole;
  bool pinned; // the value itself must stay the same
} Expectation;

// The results live in a Lua table, which the caller keeps; `values` is its stack index.
typedef struct Inputs {
  Interner reads;
  Array(Expectation) expectations;
  Array(KernelInput) numbers;
} Inputs;

void inputs_init(Inputs *inputs, lua_State *L, int values, double dt);
void inputs_free(Inputs *inputs);

// Pops a value.
Slot inputs_constant(Inputs *inputs, lua_State *L, int values);
// Does a read and records it. Returns false, recording nothing, if Lua raises an error.
bool inputs_read(Inputs *inputs, lua_State *L, int values, Read read, Slot *result);
bool inputs_is_constant(const Inputs *inputs, Slot slot);

// Does all the reads again. Returns whether the trace still holds; an error also means it does not.
bool inputs_refresh(Inputs *inputs, lua_State *L, int values, double dt);
