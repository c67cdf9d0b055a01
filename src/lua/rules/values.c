// The tracer's values, and Lua's operators on them.
#include <string.h>

#include "lua/rules/tracer.h"

static Expectation *expectation_of(Tracer *t, Slot slot) {
  return &t->inputs->expectations.items[slot];
}

static Value value_of_slot(Tracer *t, Slot slot) {
  Value value = {.kind = VALUE_KNOWN, .id = slot};
  int type = expectation_of(t, slot)->type;
  if (type == LUA_TNIL) return nil_value;
  if (type != LUA_TBOOLEAN) return value;
  push_known(t, value);
  NodeId mask = lua_toboolean(t->L, -1) ? NODE_TRUE : NODE_FALSE;
  lua_pop(t->L, 1);
  return boolean_value(mask);
}

void push_known(Tracer *t, Value value) { lua_rawgeti(t->L, t->values, value.id); }

Value pop_constant(Tracer *t) {
  return value_of_slot(t, inputs_constant(t->inputs, t->L, t->values));
}

Value whole_constant(Tracer *t, lua_Integer value) {
  lua_pushinteger(t->L, value);
  return pop_constant(t);
}

Value real_constant(Tracer *t, lua_Number value) {
  lua_pushnumber(t->L, value);
  return pop_constant(t);
}

Value text_constant(Tracer *t, const char *text) {
  lua_pushstring(t->L, text);
  return pop_constant(t);
}

static Slot slot_of(Tracer *t, Value value) {
  if (value.kind == VALUE_KNOWN) return value.id;
  if (value.kind == VALUE_NIL) return SLOT_NIL;
  if (value.kind != VALUE_BOOLEAN || (value.id != NODE_TRUE && value.id != NODE_FALSE))
    give_up(t, "uses a value that depends on the particle where a fixed one is needed");
  lua_pushboolean(t->L, value.id == NODE_TRUE);
  return inputs_constant(t->inputs, t->L, t->values);
}

Value read_input(Tracer *t, ReadKind kind, int detail, int count, const Value *operands) {
  Read read = {.kind = (int32_t)kind, .detail = detail, .count = count};
  for (int i = 0; i < count; i++) read.operands[i] = slot_of(t, operands[i]);
  Slot result;
  if (inputs_read(t->inputs, t->L, t->values, read, &result)) {
    Value value = value_of_slot(t, result);
    // A string or a function is checked on every run anyway. As a constant, it is the same value
    // to the tracer wherever it was read from.
    return value.kind == VALUE_KNOWN && expectation_of(t, result)->pinned ? pinned(t, value)
                                                                          : value;
  }
  for (int i = 0; i < count; i++) expectation_of(t, read.operands[i])->pinned = true;
  give_up(t, "would raise an error here");
}

Value pinned(Tracer *t, Value value) {
  expectation_of(t, value.id)->pinned = true;
  push_known(t, value);
  return pop_constant(t);
}

bool known_whole(Tracer *t, Value value, lua_Integer *whole) {
  if (value.kind != VALUE_KNOWN || type_of(t, value) != LUA_TNUMBER) return false;
  int exact;
  push_known(t, pinned(t, value));
  *whole = lua_tointegerx(t->L, -1, &exact);
  lua_pop(t->L, 1);
  return exact;
}

const char *known_text(Tracer *t, Value value) {
  if (type_of(t, value) != LUA_TSTRING) return NULL;
  size_t length;
  push_known(t, value);
  const char *text = lua_tolstring(t->L, -1, &length); // the inputs' table keeps it alive
  lua_pop(t->L, 1);
  return strlen(text) == length ? text : NULL;
}

static noreturn void lost(Tracer *t) {
  give_up(t, "uses an inner function after the variables it captured have gone out of scope");
}

int type_of(Tracer *t, Value value) {
  static const int types[] = {[VALUE_NIL] = LUA_TNIL,       [VALUE_BOOLEAN] = LUA_TBOOLEAN,
                              [VALUE_NUMBER] = LUA_TNUMBER, [VALUE_PARTICLE] = LUA_TUSERDATA,
                              [VALUE_TABLE] = LUA_TTABLE,   [VALUE_CLOSURE] = LUA_TFUNCTION,
                              [VALUE_ENTRY] = LUA_TTABLE};
  if (value.kind == VALUE_LOST) lost(t);
  return value.kind == VALUE_KNOWN ? expectation_of(t, value.id)->type : types[value.kind];
}

bool is_identical(Value a, Value b) {
  return a.kind == b.kind && a.id == b.id && memcmp(&a.number, &b.number, sizeof a.number) == 0;
}

Number as_number(Tracer *t, Value value) {
  int type = type_of(t, value);
  if (type == LUA_TSTRING) give_up(t, "uses a string as a number");
  if (type != LUA_TNUMBER) raise_error(t);
  if (value.kind == VALUE_NUMBER) return value.number;
  KernelInput now = t->inputs->numbers.items[value.id];
  bool fixed = inputs_is_constant(t->inputs, value.id);
  NodeId real = fixed ? graph_real(t->graph, now.real) : graph_input(t->graph, LANE_REAL, value.id);
  if (!expectation_of(t, value.id)->is_whole) return number_real(real);
  NodeId whole =
      fixed ? graph_whole(t->graph, now.whole) : graph_input(t->graph, LANE_WHOLE, value.id);
  return (Number){real, whole, NODE_TRUE};
}

NodeId truth_of(Tracer *t, Value value) {
  if (value.kind == VALUE_BOOLEAN) return value.id;
  return type_of(t, value) == LUA_TNIL ? NODE_FALSE : NODE_TRUE;
}

// The two must be identical, or both numbers, or both booleans.
Value select_value(Tracer *t, NodeId mask, Value if_set, Value if_clear) {
  if (mask == NODE_TRUE || is_identical(if_set, if_clear)) return if_set;
  if (mask == NODE_FALSE) return if_clear;
  if (if_set.kind == VALUE_BOOLEAN)
    return boolean_value(graph_select(t->graph, mask, if_set.id, if_clear.id));
  return number_value(number_select(t->graph, mask, as_number(t, if_set), as_number(t, if_clear)));
}

// As in the hash `id * 1103515245 % 2^31`, which needs every digit of a large integer.
static bool loses_digits(Tracer *t, int op, Number left, Value b) {
  if ((op != LUA_OPMOD && op != LUA_OPIDIV) || b.kind != VALUE_KNOWN) return false;
  return left.is_whole == NODE_TRUE && !expectation_of(t, b.id)->is_whole &&
         fabsf(t->inputs->numbers.items[b.id].real) >= 256;
}

Value arithmetic(Tracer *t, int op, Value a, Value b) {
  Number left = as_number(t, a), right = as_number(t, b);
  if (a.kind == VALUE_KNOWN && b.kind == VALUE_KNOWN) {
    int count = op == LUA_OPUNM || op == LUA_OPBNOT ? 1 : 2;
    return read_input(t, READ_ARITHMETIC, op, count, (Value[]){a, b});
  }
  if (loses_digits(t, op, left, b))
    give_up(t, "divides an integer by a large float, which needs double precision (write 1 << 31 "
               "for 2^31)");
  NodeId fault = NODE_FALSE;
  Number result = number_arithmetic(t->graph, op, left, right, &fault);
  add_fault(t, fault);
  return number_value(result);
}

static NodeId equality_of_others(Tracer *t, Value a, Value b) {
  int type = type_of(t, a);
  if (type != type_of(t, b)) return NODE_FALSE;
  if (type == LUA_TBOOLEAN) return graph_select(t->graph, a.id, b.id, graph_not(t->graph, b.id));
  if (is_identical(a, b)) return NODE_TRUE;
  if (a.kind == VALUE_ENTRY || b.kind == VALUE_ENTRY) refuse_entry(t);
  if (metafield(t, a, "__eq").kind != VALUE_NIL || metafield(t, b, "__eq").kind != VALUE_NIL)
    give_up(t, "compares through an __eq metamethod");
  if (a.kind != VALUE_KNOWN || b.kind != VALUE_KNOWN) return NODE_FALSE;
  return read_input(t, READ_COMPARE, LUA_OPEQ, 2, (Value[]){a, b}).id;
}

NodeId compare(Tracer *t, int op, Value a, Value b) {
  int left = type_of(t, a), right = type_of(t, b);
  if (left == LUA_TNUMBER && right == LUA_TNUMBER) {
    if (a.kind == VALUE_KNOWN && b.kind == VALUE_KNOWN)
      return read_input(t, READ_COMPARE, op, 2, (Value[]){a, b}).id;
    return number_compare(t->graph, op, as_number(t, a), as_number(t, b));
  }
  if (op == LUA_OPEQ) return equality_of_others(t, a, b);
  if (left <= LUA_TNUMBER && right <= LUA_TNUMBER) raise_error(t);
  give_up(t, "orders a %s and a %s", lua_typename(t->L, left), lua_typename(t->L, right));
}
