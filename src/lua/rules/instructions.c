// What each of Lua's instructions does to a path.
#include "lua/rules/tracer.h"

static Value get(const Tracer *t, int index) { return *register_at(t->path, index); }

static int pc_after(const Tracer *t, int count) { return frame_of(t->path)->pc + count; }

static void advance(const Tracer *t, int count) { frame_of(t->path)->pc += count; }

static void set(const Tracer *t, int index, Value value) { *register_at(t->path, index) = value; }

static void set_and_advance(const Tracer *t, const Instruction *in, Value value, int count) {
  set(t, in->a, value);
  advance(t, count);
}

static Return into_a(const Tracer *t, const Instruction *in, int count) {
  return (Return){in->a, count, pc_after(t, 1)};
}

static Value constant(Tracer *t, int index) {
  const Constant *k = &proto_at(t, t->path)->constants.items[index];
  if (k->type == LUA_TNIL) return nil_value;
  if (k->type == LUA_TBOOLEAN) return boolean_value(k->whole ? NODE_TRUE : NODE_FALSE);
  if (k->type == LUA_TNUMBER)
    return k->is_whole ? whole_constant(t, k->whole) : real_constant(t, k->real);
  lua_pushlstring(t->L, k->text, k->length);
  return pop_constant(t);
}

static Value operand_c(Tracer *t, const Instruction *in) {
  return in->k ? constant(t, in->c) : get(t, in->c);
}

// `stated` is an instruction's count plus one; zero means "up to the top".
static int list_length(const Tracer *t, int first, int stated) {
  return stated ? stated - 1 : t->path->top - first;
}

static void trace_load(Tracer *t, const Instruction *in) {
  switch (in->op) {
  case OP_MOVE: set(t, in->a, get(t, in->b)); break;
  case OP_LOADI: set(t, in->a, whole_constant(t, in->signed_bx)); break;
  case OP_LOADF: set(t, in->a, real_constant(t, in->signed_bx)); break;
  case OP_LOADK: set(t, in->a, constant(t, in->bx)); break;
  case OP_LOADKX: set(t, in->a, constant(t, in[1].ax)); break;
  case OP_LOADFALSE: set(t, in->a, boolean_value(NODE_FALSE)); break;
  case OP_LFALSESKIP: set_and_advance(t, in, boolean_value(NODE_FALSE), 1); break;
  case OP_LOADTRUE: set(t, in->a, boolean_value(NODE_TRUE)); break;
  case OP_GETUPVAL: set(t, in->a, get_upvalue(t, in->b)); break;
  case OP_SETUPVAL: set_upvalue(t, in->b, get(t, in->a)); break;
  default:
    for (int i = 0; i <= in->b; i++) set(t, in->a + i, nil_value);
  }
  advance(t, 1);
}

// `form` counts from the first of the four reading or writing instructions.
static Value indexed_object(Tracer *t, int form, int operand) {
  return form == 0 ? get_upvalue(t, operand) : get(t, operand);
}

static Value index_key(Tracer *t, int form, int operand) {
  if (form == OP_GETTABLE - OP_GETTABUP) return get(t, operand);
  return form == OP_GETI - OP_GETTABUP ? whole_constant(t, operand) : constant(t, operand);
}

static void trace_index(Tracer *t, const Instruction *in) {
  int form = (int)in->op - OP_GETTABUP;
  index_into(t, indexed_object(t, form, in->b), index_key(t, form, in->c), into_a(t, in, 1));
}

static void trace_assignment(Tracer *t, const Instruction *in) {
  int form = (int)in->op - OP_SETTABUP;
  assign_index(t, indexed_object(t, form, in->a), index_key(t, form, in->b), operand_c(t, in));
  advance(t, 1);
}

static void trace_method(Tracer *t, const Instruction *in) {
  Value object = get(t, in->b), name = operand_c(t, in);
  set(t, in->a + 1, object);
  index_into(t, object, name, into_a(t, in, 1));
}

static void trace_list(Tracer *t, const Instruction *in) {
  int count = list_length(t, in->a + 1, in->b ? in->b + 1 : 0);
  lua_Integer before = in->c + (in->k ? in[1].ax * (lua_Integer)256 : 0);
  for (int i = 1; i <= count; i++)
    set_cell(t, get(t, in->a), whole_constant(t, before + i), get(t, in->a + i));
  t->path->top = 0;
  advance(t, 1);
}

static void call_operator(Tracer *t, int op, Value a, Value b, Return to) {
  static const char *const events[] = {"__add", "__sub",  "__mul",  "__mod", "__pow",
                                       "__div", "__idiv", "__band", "__bor", "__bxor",
                                       "__shl", "__shr",  "__unm",  "__bnot"};
  if (type_of(t, a) == LUA_TSTRING || type_of(t, b) == LUA_TSTRING)
    give_up(t, "uses a string as a number");
  Value handler = metafield(t, a, events[op]);
  call(t, handler.kind == VALUE_NIL ? metafield(t, b, events[op]) : handler, (Value[]){a, b}, 2,
       to);
}

// The instruction after a binary operator has its operands as they were written.
static void trace_metamethod(Tracer *t, const Instruction *in) {
  enum { FIRST_ARITHMETIC_EVENT = 6 };
  const Instruction *slow = in + 1;
  Value a = get(t, slow->a), b;
  if (slow->op == OP_MMBIN)
    b = get(t, slow->b);
  else
    b = slow->op == OP_MMBINI ? whole_constant(t, slow->signed_b) : constant(t, slow->b);
  bool swapped = slow->op != OP_MMBIN && slow->k;
  call_operator(t, slow->c - FIRST_ARITHMETIC_EVENT, swapped ? b : a, swapped ? a : b,
                (Return){in->a, 1, pc_after(t, 2)});
}

static void trace_binary(Tracer *t, const Instruction *in, int op, Value a, Value b) {
  if (type_of(t, a) == LUA_TNUMBER && type_of(t, b) == LUA_TNUMBER)
    set_and_advance(t, in, arithmetic(t, op, a, b), 2);
  else
    trace_metamethod(t, in);
}

static void trace_arithmetic(Tracer *t, const Instruction *in) {
  Value b = get(t, in->b);
  if (in->op >= OP_ADD)
    trace_binary(t, in, (int)in->op - OP_ADD, b, get(t, in->c));
  else if (in->op == OP_SHLI)
    trace_binary(t, in, LUA_OPSHL, whole_constant(t, in->signed_c), b);
  else if (in->op == OP_SHRI || in->op == OP_ADDI)
    trace_binary(t, in, in->op == OP_ADDI ? LUA_OPADD : LUA_OPSHR, b,
                 whole_constant(t, in->signed_c));
  else
    trace_binary(t, in, (int)in->op - OP_ADDK, b, constant(t, in->c));
}

static void trace_unary(Tracer *t, const Instruction *in, int op) {
  Value operand = get(t, in->b);
  if (type_of(t, operand) == LUA_TNUMBER)
    set_and_advance(t, in, arithmetic(t, op, operand, operand), 1);
  else
    call_operator(t, op, operand, operand, into_a(t, in, 1));
}

static NodeId condition_of(Tracer *t, const Instruction *in) {
  Value a = get(t, in->a);
  switch (in->op) {
  case OP_EQ:
  case OP_LT:
  case OP_LE: return compare(t, (int)in->op - OP_EQ, a, get(t, in->b));
  case OP_EQK: return compare(t, LUA_OPEQ, a, constant(t, in->b));
  case OP_EQI:
  case OP_LTI:
  case OP_LEI: return compare(t, (int)in->op - OP_EQI, a, whole_constant(t, in->signed_b));
  case OP_GTI: return compare(t, LUA_OPLT, whole_constant(t, in->signed_b), a);
  case OP_GEI: return compare(t, LUA_OPLE, whole_constant(t, in->signed_b), a);
  case OP_TESTSET: return truth_of(t, get(t, in->b));
  default: return truth_of(t, a);
  }
}

// What `a or b` keeps of a boolean `a` is no longer in doubt on the path that keeps it.
static Value tested(Value value, bool truth) {
  return value.kind == VALUE_BOOLEAN ? boolean_value(truth ? NODE_TRUE : NODE_FALSE) : value;
}

// A test goes on to the jump after it if its condition equals k, and otherwise skips the jump.
static void trace_test(Tracer *t, const Instruction *in) {
  NodeId condition = condition_of(t, in);
  NodeId skips = in->k ? graph_not(t->graph, condition) : condition;
  if (skips == NODE_TRUE) {
    advance(t, 2);
    return;
  }
  if (skips != NODE_FALSE) frame_of(split_path(t, skips))->pc += 2;
  if (in->op == OP_TEST) set(t, in->a, tested(get(t, in->a), in->k));
  if (in->op == OP_TESTSET) set(t, in->a, tested(get(t, in->b), in->k));
  advance(t, 1);
}

static void trace_jump(Tracer *t, const Instruction *in) {
  Frame *frame = frame_of(t->path);
  frame->pc += 1 + in->jump;
  if (in->jump < 0) frame->waits_for = flow_of(proto_at(t, t->path))[frame->pc].loop_end;
}

static Value loop_bound(Tracer *t, int index) {
  Value bound = get(t, index);
  as_number(t, bound);
  if (bound.kind != VALUE_KNOWN) give_up(t, "has a loop whose bounds depend on the particle");
  return pinned(t, bound);
}

// Starts a turn with `counter` if that is within the limit. The registers hold the counter, the
// limit, the step and the variable that the body sees.
static bool start_turn(Tracer *t, int first, Value counter) {
  Value limit = loop_bound(t, first + 1);
  bool rising = compare(t, LUA_OPLT, whole_constant(t, 0), loop_bound(t, first + 2)) == NODE_TRUE;
  if (compare(t, LUA_OPLE, rising ? counter : limit, rising ? limit : counter) != NODE_TRUE)
    return false;
  set(t, first, counter);
  set(t, first + 3, counter);
  return true;
}

static void trace_loop_start(Tracer *t, const Instruction *in) {
  Value bounds[3];
  for (int i = 0; i < 3; i++) {
    set(t, in->a + i, bounds[i] = loop_bound(t, in->a + i));
    // Lua has special cases for NaN and for a counter that would overflow.
    KernelInput number = t->inputs->numbers.items[bounds[i].id];
    if (isnan(number.real) || (i != 1 && fabsf(number.real) > 1e12F))
      give_up(t, "has a loop whose bounds are out of range");
  }
  if (compare(t, LUA_OPEQ, bounds[2], whole_constant(t, 0)) == NODE_TRUE) raise_error(t);
  if (as_number(t, bounds[0]).whole == NO_NODE || as_number(t, bounds[2]).whole == NO_NODE)
    bounds[0] = arithmetic(t, LUA_OPMUL, bounds[0], real_constant(t, 1));
  advance(t, start_turn(t, in->a, bounds[0]) ? 1 : in->bx + 2);
}

static void trace_loop_end(Tracer *t, const Instruction *in) {
  Value counter = arithmetic(t, LUA_OPADD, loop_bound(t, in->a), loop_bound(t, in->a + 2));
  advance(t, start_turn(t, in->a, counter) ? 1 - in->bx : 1);
}

static void trace_iteration(Tracer *t, const Instruction *in) {
  if (in->op == OP_TFORPREP) {
    if (get(t, in->a + 3).kind != VALUE_NIL) give_up(t, "has a loop with a value to close");
    advance(t, 1 + in->bx);
  } else if (in->op == OP_TFORCALL) {
    call(t, get(t, in->a), register_at(t->path, in->a + 1), 2,
         (Return){in->a + 4, in->c, pc_after(t, 1)});
  } else if (type_of(t, get(t, in->a + 4)) == LUA_TNIL) {
    advance(t, 1);
  } else {
    set(t, in->a + 2, get(t, in->a + 4));
    advance(t, 1 - in->bx);
  }
}

// A tail call is traced as an ordinary one: Lua puts a return of all results after it.
static void trace_call(Tracer *t, const Instruction *in) {
  call(t, get(t, in->a), register_at(t->path, in->a + 1), list_length(t, in->a + 1, in->b),
       into_a(t, in, in->op == OP_TAILCALL ? ALL_RESULTS : in->c - 1));
}

static void trace_return(Tracer *t, const Instruction *in) {
  int count = in->op == OP_RETURN ? list_length(t, in->a, in->b) : in->op == OP_RETURN1;
  return_from_call(t, register_at(t->path, in->a), count);
}

static void trace_extra_arguments(Tracer *t, const Instruction *in) {
  int count = frame_of(t->path)->extra_count;
  deliver(t, t->path, register_at(t->path, -count), count, into_a(t, in, in->c - 1));
}

static void trace_other(Tracer *t, const Instruction *in) {
  switch (in->op) {
  case OP_NEWTABLE: set(t, in->a, new_table(t)); break;
  case OP_NOT: set(t, in->a, boolean_value(graph_not(t->graph, truth_of(t, get(t, in->b))))); break;
  case OP_LEN: set(t, in->a, length_of(t, get(t, in->b))); break;
  case OP_CLOSURE: set(t, in->a, new_closure(t, in->bx)); break;
  case OP_CLOSE: close_registers(t, in->a); break;
  case OP_VARARGPREP:
  case OP_EXTRAARG: break;
  case OP_CONCAT: give_up(t, "builds a string");
  case OP_TBC: give_up(t, "has a to-be-closed variable");
  default: give_up(t, "uses an instruction that does not compile");
  }
  advance(t, 1);
}

void trace_instruction(Tracer *t, const Instruction *in) {
  switch (in->op) {
  case OP_MOVE ... OP_SETUPVAL: trace_load(t, in); break;
  case OP_GETTABUP ... OP_GETFIELD: trace_index(t, in); break;
  case OP_SETTABUP ... OP_SETFIELD: trace_assignment(t, in); break;
  case OP_SELF: trace_method(t, in); break;
  case OP_SETLIST: trace_list(t, in); break;
  case OP_ADDI ... OP_SHR: trace_arithmetic(t, in); break;
  case OP_UNM: trace_unary(t, in, LUA_OPUNM); break;
  case OP_BNOT: trace_unary(t, in, LUA_OPBNOT); break;
  case OP_JMP: trace_jump(t, in); break;
  case OP_EQ ... OP_TESTSET: trace_test(t, in); break;
  case OP_CALL ... OP_TAILCALL: trace_call(t, in); break;
  case OP_RETURN ... OP_RETURN1: trace_return(t, in); break;
  case OP_FORPREP: trace_loop_start(t, in); break;
  case OP_FORLOOP: trace_loop_end(t, in); break;
  case OP_TFORPREP ... OP_TFORLOOP: trace_iteration(t, in); break;
  case OP_VARARG: trace_extra_arguments(t, in); break;
  default: trace_other(t, in);
  }
}
