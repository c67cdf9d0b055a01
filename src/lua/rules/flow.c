#include "lua/rules/flow.h"

#include <string.h>

typedef struct Effect {
  RegisterSet reads, writes; // `writes` has only those that always happen
  int next[2];               // -1 for none
} Effect;

static void add(RegisterSet *set, int first, int count) {
  for (int i = first; i < MIN(first + count, REGISTERS_MAX); i++)
    set->words[i / 64] |= (uint64_t)1 << (i % 64);
}

// A list of open length runs up to where the instruction before it leaves its results.
static int list_length(const Instruction *in, int first, int length) {
  return length >= 0 ? length : in[-1].a - first;
}

static bool is_between(Opcode op, Opcode first, Opcode last) { return op >= first && op <= last; }

static void find_reads(const Instruction *in, RegisterSet *reads) {
  Opcode op = in->op;
  bool stores = is_between(op, OP_SETTABUP, OP_SETFIELD), compares = is_between(op, OP_EQ, OP_TEST);
  bool on_registers = is_between(op, OP_ADD, OP_SHR);
  if (compares || (stores && op != OP_SETTABUP) || op == OP_SETUPVAL || op == OP_RETURN1 ||
      op == OP_TBC)
    add(reads, in->a, 1);
  if (op == OP_MOVE || is_between(op, OP_GETTABLE, OP_GETFIELD) || op == OP_SETTABLE ||
      is_between(op, OP_SELF, OP_SHR) || is_between(op, OP_UNM, OP_LEN) ||
      is_between(op, OP_EQ, OP_LE) || op == OP_TESTSET)
    add(reads, in->b, 1);
  if (op == OP_GETTABLE || on_registers || ((stores || op == OP_SELF) && !in->k))
    add(reads, in->c, 1);
  switch (op) {
  case OP_CONCAT: add(reads, in->a, in->b); break;
  case OP_CALL:
  case OP_TAILCALL: add(reads, in->a, 1 + list_length(in, in->a + 1, in->b - 1)); break;
  case OP_RETURN: add(reads, in->a, list_length(in, in->a, in->b - 1)); break;
  case OP_SETLIST: add(reads, in->a, 1 + list_length(in, in->a + 1, in->b ? in->b : -1)); break;
  case OP_FORPREP:
  case OP_FORLOOP: add(reads, in->a, 3); break;
  case OP_TFORPREP:
  case OP_TFORCALL: add(reads, in->a, 4); break;
  case OP_TFORLOOP: add(reads, in->a + 4, 1); break;
  default: break;
  }
}

static void find_writes(const Instruction *in, RegisterSet *writes) {
  Opcode op = in->op;
  if (is_between(op, OP_MOVE, OP_GETUPVAL) || is_between(op, OP_GETTABUP, OP_GETFIELD) ||
      is_between(op, OP_NEWTABLE, OP_SHR) || is_between(op, OP_UNM, OP_CONCAT) || op == OP_CLOSURE)
    add(writes, in->a, 1);
  switch (op) {
  case OP_LOADNIL: add(writes, in->a, in->b + 1); break;
  case OP_SELF: add(writes, in->a, 2); break;
  case OP_CALL:
  case OP_TAILCALL: add(writes, in->a, REGISTERS_MAX); break;
  case OP_VARARG: add(writes, in->a, in->c - 1); break;
  case OP_FORPREP:
  case OP_FORLOOP: add(writes, in->a + 3, 1); break;
  case OP_TFORCALL: add(writes, in->a + 4, in->c); break;
  default: break;
  }
}

static void find_successors(const Instruction *in, int pc, int next[2]) {
  next[0] = pc + 1;
  next[1] = is_between(in->op, OP_EQ, OP_TESTSET) ? pc + 2 : -1;
  switch (in->op) {
  case OP_LFALSESKIP: next[0] = pc + 2; break;
  case OP_JMP: next[0] += in->jump; break;
  case OP_TFORPREP: next[0] += in->bx; break;
  case OP_FORPREP: next[1] = pc + in->bx + 2; break;
  case OP_FORLOOP:
  case OP_TFORLOOP: next[1] = pc + 1 - in->bx; break;
  case OP_RETURN:
  case OP_RETURN0:
  case OP_RETURN1: next[0] = -1; break;
  default: break;
  }
}

// Returns whether anything changed.
static bool propagate(const Effect *effect, Flow *flow, int pc) {
  RegisterSet live = effect->reads;
  for (int way = 0; way < 2; way++) {
    if (effect->next[way] < 0) continue;
    for (size_t w = 0; w < COUNT_OF(live.words); w++)
      live.words[w] |= flow[effect->next[way]].live.words[w] & ~effect->writes.words[w];
  }
  bool changed = memcmp(&live, &flow[pc].live, sizeof live) != 0;
  flow[pc].live = live;
  return changed;
}

// An inner function may read a captured register at any time.
static RegisterSet captured_registers(const Proto *proto) {
  RegisterSet captured = {0};
  array_each(child, &proto->children) {
    array_each(upvalue, &child->upvalues) add(&captured, upvalue->index, upvalue->is_register);
  }
  return captured;
}

const Flow *flow_of(Proto *proto) {
  if (proto->flow) return proto->flow;
  int count = (int)proto->code.count;
  Flow *flow = allocate(proto->code.count, sizeof(Flow));
  Effect *effects = allocate(proto->code.count, sizeof(Effect));
  RegisterSet captured = captured_registers(proto);
  for (int pc = 0; pc < count; pc++) {
    const Instruction *in = &proto->code.items[pc];
    effects[pc].reads = captured;
    find_reads(in, &effects[pc].reads);
    find_writes(in, &effects[pc].writes);
    find_successors(in, pc, effects[pc].next);
    if (in->op == OP_JMP && in->jump < 0) flow[effects[pc].next[0]].loop_end = pc;
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (int pc = count - 1; pc >= 0; pc--) changed |= propagate(&effects[pc], flow, pc);
  }
  free(effects);
  return proto->flow = flow;
}
