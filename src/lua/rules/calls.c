// Calls, which are inlined, and the upvalues and closures that go with them.
#include <string.h>

#include "lua/rules/tracer.h"

static int known_function(Tracer *t, Value value) {
  for (size_t i = 0; i < t->functions.count; i++)
    if (t->functions.items[i].slot == value.id) return (int)i;
  lua_Debug info;
  push_known(t, value);
  Function function = {.proto = proto_of_function(t->L), .slot = value.id};
  lua_getinfo(t->L, ">S", &info);
  if (!function.proto) give_up(t, "this version of Lua has bytecode that cannot be read");
  memcpy(function.source, info.short_src, sizeof function.source);
  for (size_t i = 0; i < function.proto->upvalues.count; i++)
    array_push(&function.captures, (Capture){value.id, (int)i});
  array_push(&t->functions, function);
  return (int)t->functions.count - 1;
}

void free_functions(Tracer *t) {
  array_each(function, &t->functions) {
    if (function->slot != SLOT_NIL) proto_destroy(function->proto);
    array_free(&function->captures);
  }
  array_free(&t->functions);
}

static void enter(Tracer *t, int function, const Values *arguments, Return to) {
  Path *path = t->path;
  const Proto *proto = t->functions.items[function].proto;
  if (path->frames.count >= CALL_DEPTH_MAX)
    give_up(t, "nests calls too deeply (does a recursion's end depend on the particle?)");
  int fixed = MIN(arguments->count, proto->parameter_count);
  int extra = proto->is_vararg ? arguments->count - fixed : 0;
  for (int i = 0; i < extra; i++) array_push(&path->stack, arguments->items[fixed + i]);
  array_push(&path->frames, (Frame){function, 0, 0, (int)path->stack.count, extra, to});
  // A list of open length may run on past the function's own registers.
  for (int i = 0; i < proto->register_count + RESULTS_MAX; i++)
    array_push(&path->stack, i < fixed ? arguments->items[i] : nil_value);
}

static Values copy_values(Tracer *t, const Value *values, int count) {
  Values copy = {.count = count};
  if (count > RESULTS_MAX) give_up(t, "passes more than %d values at once", RESULTS_MAX);
  for (int i = 0; i < count; i++) copy.items[i] = values[i];
  return copy;
}

static bool is_lua_function(Tracer *t, Value value) {
  push_known(t, value);
  bool in_lua = !lua_iscfunction(t->L, -1);
  lua_pop(t->L, 1);
  return in_lua;
}

void call(Tracer *t, Value function, const Value *arguments, int count, Return to) {
  Values copy = copy_values(t, arguments, count); // the stack may move
  t->path->top = 0;
  if (type_of(t, function) != LUA_TFUNCTION) {
    Value handler = metafield(t, function, "__call");
    if (handler.kind == VALUE_NIL) raise_error(t);
    if (type_of(t, handler) != LUA_TFUNCTION) give_up(t, "calls through a chain of __call");
    Value with_self[RESULTS_MAX + 1] = {function};
    memcpy(with_self + 1, copy.items, sizeof copy.items);
    call(t, handler, with_self, count + 1, to);
  } else if (function.kind == VALUE_CLOSURE) {
    enter(t, function.id, &copy, to);
  } else if (is_lua_function(t, function)) {
    enter(t, known_function(t, function), &copy, to);
  } else {
    Values results = call_builtin(t, function, copy.items, count);
    deliver(t, t->path, results.items, results.count, to);
  }
}

void deliver(Tracer *t, Path *path, const Value *results, int count, Return to) {
  Values copy = copy_values(t, results, count);
  int wanted = to.count == ALL_RESULTS ? count : to.count;
  for (int i = 0; i < wanted; i++)
    *register_at(path, to.target + i) = i < count ? copy.items[i] : nil_value;
  path->top = to.count == ALL_RESULTS ? to.target + count : 0;
  frame_of(path)->pc = to.pc;
}

// A closure reads its variables from the stack, so it is of no use once they have left it.
static void expire(const Tracer *t, Value *value, int first_closed) {
  if (value->kind != VALUE_CLOSURE) return;
  array_each(capture, &t->functions.items[value->id].captures) {
    if (capture->function == SLOT_NIL && capture->index >= first_closed) value->kind = VALUE_LOST;
  }
}

void close_registers(Tracer *t, int first) {
  if (!proto_at(t, t->path)->children.count) return;
  int first_closed = frame_of(t->path)->base + first;
  array_each(value, &t->path->stack) expire(t, value, first_closed);
  array_each(cell, &t->path->cells) expire(t, &cell->value, first_closed);
}

void return_from_call(Tracer *t, const Value *results, int count) {
  Path *path = t->path;
  close_registers(t, 0);
  Frame frame = *frame_of(path);
  path->frames.count--;
  path->stack.count = (size_t)(frame.base - frame.extra_count);
  path->top = 0;
  if (path->frames.count) deliver(t, path, results, count, frame.to);
}

Value new_closure(Tracer *t, int child) {
  const Frame *frame = frame_of(t->path);
  const Function *parent = &t->functions.items[frame->function];
  Function closure = {.proto = &parent->proto->children.items[child]};
  memcpy(closure.source, parent->source, sizeof closure.source);
  array_each(upvalue, &closure.proto->upvalues) {
    Capture local = {SLOT_NIL, frame->base + upvalue->index};
    array_push(&closure.captures,
               upvalue->is_register ? local : parent->captures.items[upvalue->index]);
  }
  array_push(&t->functions, closure);
  return (Value){.kind = VALUE_CLOSURE, .id = (int32_t)t->functions.count - 1};
}

static Capture capture_at(const Tracer *t, int index) {
  return t->functions.items[frame_of(t->path)->function].captures.items[index];
}

Value get_upvalue(Tracer *t, int index) {
  Capture capture = capture_at(t, index);
  if (capture.function == SLOT_NIL) return t->path->stack.items[capture.index];
  Value function = {.kind = VALUE_KNOWN, .id = capture.function};
  return read_input(t, READ_UPVALUE, capture.index, 1, &function);
}

void set_upvalue(Tracer *t, int index, Value value) {
  Capture capture = capture_at(t, index);
  const char *name = proto_at(t, t->path)->upvalues.items[index].name;
  if (capture.function != SLOT_NIL)
    give_up(t, "assigns to '%s', which is outside the particle", name ? name : "an upvalue");
  t->path->stack.items[capture.index] = value;
}
