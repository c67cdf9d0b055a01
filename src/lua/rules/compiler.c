#include <lauxlib.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lua/class.h"
#include "lua/rules/tracer.h"
#include "scene/emitter.h"

static noreturn void unwind(Tracer *t) {
  lua_pushnil(t->L);
  lua_error(t->L);
  abort();
}

void give_up(Tracer *t, const char *format, ...) {
  char *reason = t->result->reason;
  int length = 0;
  if (t->place_line)
    length = snprintf(reason, sizeof t->result->reason,
                      "%s:%d: ", t->functions.items[t->place_function].source, t->place_line);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(reason + length, sizeof t->result->reason - (size_t)length, format, arguments);
  va_end(arguments);
  unwind(t);
}

void add_fault(Tracer *t, NodeId mask) {
  t->graph->fault = graph_or(t->graph, t->graph->fault, graph_and(t->graph, t->path->mask, mask));
}

void raise_error(Tracer *t) {
  t->result->always_raises = t->paths.count == 1;
  if (t->paths.count == 1) give_up(t, "raises an error for every particle");
  add_fault(t, NODE_TRUE);
  drop_path(t, t->path);
  t->path_failed = true;
  unwind(t);
}

static void note_place(Tracer *t, const Instruction *in) {
  int function = frame_of(t->path)->function;
  bool is_built_in = strncmp(t->functions.items[function].source, "spritefx/", 9) == 0;
  if (is_built_in && t->place_line) return;
  t->place_function = function;
  t->place_line = in->line;
}

static void trace_one(Tracer *t) {
  Frame *frame = frame_of(t->path);
  const Instruction *in = &proto_at(t, t->path)->code.items[frame->pc];
  frame->waits_for = 0;
  note_place(t, in);
  if (++t->effort > EFFORT_MAX || t->graph->nodes.count > NODES_MAX)
    give_up(t,
            "is too long with its loops unrolled: the limits are %d operations and %d steps (does "
            "a loop's end depend on the particle?)",
            NODES_MAX, EFFORT_MAX);
  trace_instruction(t, in);
}

static void begin(Tracer *t) {
  inputs_init(t->inputs, t->L, t->values, t->request->dt);
  t->path = NEW(Path);
  array_push(&t->paths, t->path);
  t->path->mask = NODE_TRUE;
  t->path->draws = graph_real(t->graph, 0);
  for (int field = 0; field < t->request->system->pool.field_count; field++)
    t->path->fields[field] =
        graph_column(t->graph, field == FIELD_ID ? LANE_WHOLE : LANE_REAL, field);
  for (int field = FIELD_REQUESTS; field < FIELDS_MAX; field++)
    t->path->fields[field] = t->path->draws;
  push_remembered(t->L, emitter_of(t->request->system));
  Value emitter = pop_constant(t), age = number_value(number_real(t->path->fields[FIELD_AGE]));
  const Value seconds[] = {[RULE_SPAWN] = emitter,
                           [RULE_UPDATE] = {.kind = VALUE_KNOWN, .id = SLOT_DT},
                           [RULE_PATH] = age};
  lua_pushvalue(t->L, 2);
  if (lua_iscfunction(t->L, -1)) give_up(t, "the rule is not written in Lua");
  Value arguments[] = {{.kind = VALUE_PARTICLE}, seconds[t->request->kind], emitter};
  call(t, pop_constant(t), arguments, t->request->kind == RULE_SPAWN ? 2 : 3, (Return){0});
}

static void store_changed_fields(Tracer *t, const Path *path) {
  for (int field = 0; field < t->request->system->pool.field_count; field++) {
    Node node = graph_node(t->graph, path->fields[field]);
    if (node.op != K_COLUMN || node.value != field)
      array_push(&t->graph->stores, (Store){field, path->fields[field]});
  }
  for (int i = 0; i < REQUESTS_MAX && t->result->targets[i]; i++)
    array_push(&t->graph->stores, (Store){FIELD_REQUESTS + i, path->fields[FIELD_REQUESTS + i]});
}

// (values, function, tracer). Entered again after each path that fails.
static int trace(lua_State *L) {
  Tracer *t = lua_touserdata(L, 3);
  if (!t->paths.count) begin(t);
  while ((t->path = next_path(t))) trace_one(t);
  store_changed_fields(t, t->paths.items[0]);
  return 0;
}

static bool trace_protected(Tracer *t) {
  t->path_failed = false;
  lua_pushcfunction(t->L, trace);
  lua_pushvalue(t->L, t->request->values);
  lua_pushvalue(t->L, t->request->function);
  lua_pushlightuserdata(t->L, t);
  if (lua_pcall(t->L, 3, 0, 0) == LUA_OK) return true;
  if (lua_isstring(t->L, -1)) // from Lua itself, such as running out of memory
    snprintf(t->result->reason, sizeof t->result->reason, "%s", lua_tostring(t->L, -1));
  lua_pop(t->L, 1);
  return false;
}

void compile_rule(lua_State *L, const CompileRequest *request, Compilation *result) {
  *result = (Compilation){0};
  graph_init(&result->graph);
  Tracer t = {.L = L,
              .values = 1,
              .request = request,
              .result = result,
              .graph = &result->graph,
              .inputs = &result->inputs};
  do result->succeeded = trace_protected(&t);
  while (t.path_failed);
  while (t.paths.count) drop_path(&t, t.paths.items[0]);
  array_free(&t.paths);
  free_functions(&t);
}

void compilation_free(Compilation *compilation) {
  inputs_free(&compilation->inputs);
  graph_free(&compilation->graph);
}
