// The C functions that rules may call. They are recognised by identity and not by name, so
// `local sin = math.sin` compiles and a replaced `math.sin` is not mistaken for the real one.
#include <lauxlib.h>
#include <string.h>

#include "lua/bindings/bindings.h"

#include "lua/rules/tracer.h"

static const char registry_key = 0; // its table maps a function to its Builtin

Value argument(const BuiltinCall *call, int index) {
  return index < call->count ? call->arguments[index] : nil_value;
}

void give(BuiltinCall *call, Value result) { call->results.items[call->results.count++] = result; }

bool call_if_known(Tracer *t, BuiltinCall *call, int result_count) {
  Value operands[READ_OPERANDS_MAX] = {call->function};
  if (call->count >= READ_OPERANDS_MAX) return false;
  for (int i = 0; i < call->count; i++) {
    operands[i + 1] = call->arguments[i];
    if (call->arguments[i].kind != VALUE_KNOWN) return false;
  }
  for (int i = 0; i < result_count; i++)
    give(call, read_input(t, READ_CALL, i, call->count + 1, operands));
  return true;
}

static void trace_trusted(Tracer *t, BuiltinCall *call) {
  if (!call_if_known(t, call, call->builtin->detail))
    give_up(t, "passes a particle's value to an engine function that has no vector form");
}

static void trace_type(Tracer *t, BuiltinCall *call) {
  if (!call->count) raise_error(t);
  give(call, text_constant(t, lua_typename(t->L, type_of(t, argument(call, 0)))));
}

static void trace_error(Tracer *t, BuiltinCall *call) {
  (void)call;
  raise_error(t);
}

static void trace_assert(Tracer *t, BuiltinCall *call) {
  NodeId holds = truth_of(t, argument(call, 0));
  if (holds == NODE_FALSE) raise_error(t);
  add_fault(t, graph_not(t->graph, holds));
  for (int i = 0; i < call->count; i++) give(call, call->arguments[i]);
}

static lua_Integer fixed_position(Tracer *t, Value value) {
  lua_Integer position;
  if (!known_whole(t, value, &position) || position < INT32_MIN || position > INT32_MAX)
    give_up(t, "needs a fixed position in a list here");
  return position;
}

static void trace_select(Tracer *t, BuiltinCall *call) {
  const char *text = known_text(t, argument(call, 0));
  if (text && *text == '#') {
    give(call, whole_constant(t, call->count - 1));
    return;
  }
  lua_Integer first = fixed_position(t, argument(call, 0));
  if (first < 0) first += call->count;
  if (first < 1) raise_error(t);
  for (lua_Integer i = first; i < call->count; i++) give(call, call->arguments[i]);
}

static void trace_unpack(Tracer *t, BuiltinCall *call) {
  Value list = argument(call, 0), from = argument(call, 1), to = argument(call, 2);
  lua_Integer first = from.kind == VALUE_NIL ? 1 : fixed_position(t, from);
  lua_Integer last = fixed_position(t, to.kind == VALUE_NIL ? length_of(t, list) : to);
  if (last - first >= RESULTS_MAX) give_up(t, "unpacks more than %d values", RESULTS_MAX);
  for (lua_Integer i = first; i <= last; i++)
    give(call, plain_index(t, list, whole_constant(t, i)));
}

static void trace_setmetatable(Tracer *t, BuiltinCall *call) {
  Value table = argument(call, 0), metatable = argument(call, 1);
  if (table.kind != VALUE_TABLE || type_of(t, metatable) != LUA_TTABLE ||
      find_cell(t->path, table.id, nil_value))
    give_up(t, "changes a metatable");
  set_cell(t, table, nil_value, metatable);
  if (metafield(t, table, "__gc").kind != VALUE_NIL) give_up(t, "makes a table with a finaliser");
  give(call, table);
}

static Value registered_function(Tracer *t, const char *name) {
  lua_rawgetp(t->L, LUA_REGISTRYINDEX, &registry_key);
  lua_getfield(t->L, -1, name);
  lua_remove(t->L, -2);
  return pop_constant(t);
}

static void trace_ipairs(Tracer *t, BuiltinCall *call) {
  if (argument(call, 0).kind == VALUE_NIL) raise_error(t);
  give(call, registered_function(t, "ipairs step"));
  give(call, argument(call, 0));
  give(call, whole_constant(t, 0));
}

static void trace_ipairs_step(Tracer *t, BuiltinCall *call) {
  Value index = whole_constant(t, fixed_position(t, argument(call, 1)) + 1);
  Value entry = plain_index(t, argument(call, 0), index);
  if (entry.kind != VALUE_NIL) give(call, index);
  give(call, entry);
}

// The order in which Lua would walk a table that the rule makes cannot be known here.
static Value captured_table(Tracer *t, Value table) {
  if (table.kind != VALUE_KNOWN || type_of(t, table) != LUA_TTABLE ||
      metafield(t, table, "__pairs").kind != VALUE_NIL)
    give_up(t, "uses pairs on something other than a plain table from outside the rule");
  return table;
}

static void trace_pairs(Tracer *t, BuiltinCall *call) {
  give(call, registered_function(t, "next"));
  give(call, captured_table(t, argument(call, 0)));
  give(call, nil_value);
}

static void trace_next(Tracer *t, BuiltinCall *call) {
  Value table = captured_table(t, argument(call, 0));
  Value key = read_input(t, READ_NEXT_KEY, 0, 2, (Value[]){table, argument(call, 1)});
  give(call, key);
  if (key.kind != VALUE_NIL) give(call, read_input(t, READ_INDEX, 0, 2, (Value[]){table, key}));
}

static void *object_argument(Tracer *t, Value value, const Class *class) {
  if (type_of(t, value) != LUA_TUSERDATA || value.kind == VALUE_PARTICLE) raise_error(t);
  if (value.kind != VALUE_KNOWN) give_up(t, "chooses the %s by a particle's value", class->name);
  push_known(t, pinned(t, value));
  void *object = to_object(t->L, -1, class);
  lua_pop(t->L, 1);
  if (!object) raise_error(t);
  return object;
}

static float sample_image(const void *image, float x, float y) { return image_sample(image, x, y); }

static void trace_sample(Tracer *t, BuiltinCall *call) {
  if (call_if_known(t, call, 1)) return;
  const Image *image = object_argument(t, argument(call, 0), &image_class);
  if (t->request->kind == RULE_PATH) give_up(t, "samples an image");
  Sampler *sampler = t->result->samplers, *end = sampler + SAMPLERS_MAX;
  while (sampler < end && sampler->source && sampler->source != image) sampler++;
  if (sampler == end) give_up(t, "samples more than %d images", SAMPLERS_MAX);
  *sampler = (Sampler){sample_image, image};
  NodeId x = as_number(t, argument(call, 1)).real, y = as_number(t, argument(call, 2)).real;
  give(call, number_value(number_real(graph_ternary(t->graph, K_SAMPLE, x, y,
                                                    graph_whole(t->graph, (intptr_t)sampler)))));
}

// The counts add up in a field of their own for each emitter.
static void trace_emit_from(Tracer *t, BuiltinCall *call) {
  Emitter *emitter = object_argument(t, argument(call, 0), &emitter_class);
  ParticleSystem *system = &emitter->system, **targets = t->result->targets;
  if (argument(call, 1).kind != VALUE_PARTICLE) raise_error(t);
  if (t->request->system->settings->path) give_up(t, "calls emit_from");
  Value count = argument(call, 2).kind == VALUE_NIL ? whole_constant(t, 1) : argument(call, 2);
  NodeId added = as_number(t, count).real;
  int i = 0;
  while (i < REQUESTS_MAX && targets[i] && targets[i] != system) i++;
  if (i == REQUESTS_MAX) give_up(t, "emits from more than %d emitters", REQUESTS_MAX);
  targets[i] = system;
  NodeId *field = &t->path->fields[FIELD_REQUESTS + i];
  *field = graph_binary(t->graph, K_ADD, *field, added);
}

static const Builtin emit_from = {.name = "emit_from", .trace = trace_emit_from};
static const Builtin sample = {.name = "sample", .trace = trace_sample};
static const Builtin trusted[] = {{.trace = trace_trusted, .detail = 1},
                                  {.trace = trace_trusted, .detail = 2},
                                  {.trace = trace_trusted, .detail = 3},
                                  {.trace = trace_trusted, .detail = 4}};
static const Builtin ipairs_step = {.name = "ipairs step", .trace = trace_ipairs_step};
static const Builtin base_builtins[] = {
    {"_G", "type", trace_type, 0},
    {"_G", "error", trace_error, 0},
    {"_G", "assert", trace_assert, 0},
    {"_G", "select", trace_select, 0},
    {"_G", "setmetatable", trace_setmetatable, 0},
    {"_G", "ipairs", trace_ipairs, 0},
    {"_G", "pairs", trace_pairs, 0},
    {"_G", "next", trace_next, 0},
    {"table", "unpack", trace_unpack, 0},
    {0},
};

// For the function on top of the stack, which stays there.
static void register_builtin(lua_State *L, const Builtin *builtin) {
  luaL_checkstack(L, 3, NULL);
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, &registry_key) == LUA_TNIL) {
    lua_newtable(L);
    lua_copy(L, -1, -2);
    lua_rawsetp(L, LUA_REGISTRYINDEX, &registry_key);
  }
  lua_pushvalue(L, -2);
  lua_pushlightuserdata(L, (void *)builtin);
  lua_rawset(L, -3);
  if (builtin->name) {
    lua_pushvalue(L, -2);
    lua_setfield(L, -2, builtin->name);
  }
  lua_pop(L, 1);
}

static void register_all(lua_State *L, const Builtin *builtins) {
  for (; builtins->name; builtins++) {
    lua_getglobal(L, builtins->library);
    // Some exist only in a Lua built for compatibility with 5.3.
    if (lua_getfield(L, -1, builtins->name) == LUA_TFUNCTION) register_builtin(L, builtins);
    lua_pop(L, 2);
  }
}

static void register_method(lua_State *L, const Class *class, const Builtin *builtin) {
  const Binding *method = class->methods;
  while (strcmp(method->name, builtin->name) != 0) method++;
  lua_pushcfunction(L, method->call);
  register_builtin(L, builtin);
  lua_pop(L, 1);
}

void compiler_trust(lua_State *L, int results) { register_builtin(L, &trusted[results - 1]); }

void compiler_open(lua_State *L) {
  register_all(L, base_builtins);
  register_all(L, math_builtins);
  lua_getglobal(L, "ipairs");
  lua_newtable(L);
  lua_call(L, 1, 1);
  register_builtin(L, &ipairs_step);
  lua_pop(L, 1);
  register_method(L, &emitter_class, &emit_from);
  register_method(L, &image_class, &sample);
}

// The name under which the rule last fetched this function from a table or an object.
static const char *name_of(Tracer *t, Value function) {
  const char *name = NULL;
  push_known(t, function);
  for (Slot slot = (Slot)t->inputs->reads.count - 1; slot > 0 && !name; slot--) {
    const Read *read = interned_key(&t->inputs->reads, slot);
    lua_rawgeti(t->L, t->values, slot);
    if ((read->kind == READ_INDEX || read->kind == READ_CALL) && lua_rawequal(t->L, -1, -2))
      name = known_text(t, (Value){.kind = VALUE_KNOWN, .id = read->operands[read->count - 1]});
    lua_pop(t->L, 1);
  }
  lua_pop(t->L, 1);
  return name;
}

Values call_builtin(Tracer *t, Value function, const Value *arguments, int count) {
  if (function.kind != VALUE_KNOWN) give_up(t, "uses a metamethod that does not compile");
  lua_rawgetp(t->L, LUA_REGISTRYINDEX, &registry_key);
  push_known(t, function);
  lua_rawget(t->L, -2);
  BuiltinCall call = {lua_touserdata(t->L, -1), function, arguments, count, {0}};
  lua_pop(t->L, 2);
  if (!call.builtin) {
    const char *name = name_of(t, function);
    if (name) give_up(t, "calls '%s', which has no vector form", name);
    give_up(t, "calls a function that has no vector form");
  }
  call.builtin->trace(t, &call);
  return call.results;
}
