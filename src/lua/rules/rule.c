#include "lua/rules/rule.h"

#include <string.h>

#include "lua/class.h"
#include "lua/rules/compiler.h"
#include "lua/runtime.h"
#include "particles/offspring.h"

enum { VALUE_FUNCTION = 1, VALUE_INPUTS, VALUE_PARTICLE, VALUE_COUNT = VALUE_PARTICLE };

typedef struct Rule {
  ParticleRule base;
  Runtime *runtime;
  RuleKind kind;
  bool may_compile, traced, translated, reported;
  bool busy;   // a rule may ask whether it is compiled, while that is being found out
  bool failed; // which suspends it, until the runtime has more pardons than `failed_at`
  unsigned failed_at;
  double dt;
  Compilation compilation;
  Kernel kernel;
  BlockFaults faults;
} Rule;

static void forget_trace(Rule *rule) {
  if (rule->traced) compilation_free(&rule->compilation);
  kernel_free(&rule->kernel);
  rule->traced = rule->translated = rule->compilation.succeeded = false;
}

static int collect(lua_State *L) {
  Rule *rule = luaL_checkudata(L, 1, "rule");
  forget_trace(rule);
  array_free(&rule->faults);
  return 0;
}

static void trace_again(lua_State *L, Rule *rule, int self, const ParticleSystem *system) {
  forget_trace(rule);
  lua_getiuservalue(L, self, VALUE_FUNCTION);
  lua_newtable(L);
  int values = lua_gettop(L);
  rule->busy = true;
  compile_rule(L, &(CompileRequest){values - 1, values, system, rule->kind, rule->dt},
               &rule->compilation);
  rule->busy = false;
  rule->traced = true;
  if (rule->compilation.succeeded) kernel_schedule(&rule->kernel, &rule->compilation.graph);
  rule->kernel.doubts_nan = true;
  lua_setiuservalue(L, self, VALUE_INPUTS);
  lua_pop(L, 1);
}

// Reads the rule's inputs again, and compiles if they no longer fit. `self` is its stack index.
static bool is_compiled_now(lua_State *L, Rule *rule, int self, const ParticleSystem *system) {
  if (!rule->may_compile || rule->busy) return rule->may_compile;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_getiuservalue(L, self, VALUE_INPUTS);
  rule->busy = true;
  bool holds =
      rule->traced && inputs_refresh(&rule->compilation.inputs, L, lua_gettop(L), rule->dt);
  rule->busy = false;
  lua_pop(L, 1);
  if (!holds) trace_again(L, rule, self, system);
  return rule->compilation.succeeded;
}

static void interpret_part(lua_State *L, const RuleCall *call, size_t skipped, size_t count) {
  Rule *rule = lua_touserdata(L, 1);
  RuleCall part = *call;
  part.first += skipped;
  part.count = MIN(count, call->count - skipped);
  lua_getiuservalue(L, 1, VALUE_FUNCTION);
  if (lua_getiuservalue(L, 1, VALUE_PARTICLE) == LUA_TNIL) {
    lua_pop(L, 1);
    push_particle_proxy(L, call->system);
    lua_pushvalue(L, -1);
    lua_setiuservalue(L, 1, VALUE_PARTICLE);
  }
  interpret_rule(L, &part, rule->kind);
}

static void run_compiled(lua_State *L, Rule *rule, const RuleCall *call) {
  KernelInput *inputs = rule->compilation.inputs.numbers.items;
  inputs[SLOT_RANDOM_KEY].whole = call->key;
  void *columns[FIELDS_MAX];
  memcpy(columns, call->system->pool.columns, sizeof columns);
  for (int i = 0; i < REQUESTS_MAX && rule->compilation.targets[i]; i++)
    columns[FIELD_REQUESTS + i] = offspring_counts(call->system, rule->compilation.targets[i]);
  executor_run(
      rule->runtime->host->executor,
      &(KernelRun){&rule->kernel, inputs, columns, call->first, call->count, &rule->faults});
  for (size_t block = 0; block < rule->faults.count; block++)
    if (rule->faults.items[block]) interpret_part(L, call, block * KERNEL_BLOCK, KERNEL_BLOCK);
}

// Only after the rule has run: if it raises an error, that says more.
static void report_fallback(Rule *rule) {
  if (rule->reported || !rule->may_compile || rule->compilation.succeeded) return;
  Error note;
  fail(&note, "%s; the rule runs in the interpreter, which is much slower",
       rule->compilation.reason);
  rule->reported = true;
  const Listener *listener = &rule->runtime->host->listener;
  listener->warn(listener->context, note.message);
}

// (rule, call)
static int run_unprotected(lua_State *L) {
  Rule *rule = lua_touserdata(L, 1);
  const RuleCall *call = lua_touserdata(L, 2);
  rule->dt = call->dt;
  // A path comes here only to be read back, and then it is the interpreter's answer that is wanted.
  if (rule->kind == RULE_PATH) {
    interpret_part(L, call, 0, call->count);
  } else if (is_compiled_now(L, rule, 1, call->system)) {
    run_compiled(L, rule, call);
  } else {
    interpret_part(L, call, 0, call->count);
    report_fallback(rule);
  }
  return 0;
}

// Calls work(rule, call, context). On a live host an error suspends the rule, and is no failure.
static bool call_for_rule(Rule *rule, lua_CFunction work, const RuleCall *call, void *context,
                          Error *error) {
  lua_State *L = rule->runtime->active;
  if (rule_is_suspended(&rule->base)) return true;
  if (!lua_checkstack(L, LUA_MINSTACK)) return fail(error, "stack overflow");
  bool done = !push_remembered(L, rule); // it is gone only while the Lua state closes
  if (!done) {
    lua_pushcfunction(L, work);
    lua_pushvalue(L, -2);
    lua_pushlightuserdata(L, (void *)call);
    lua_pushlightuserdata(L, context);
    done = call_protected(L, 3, 0, error);
  }
  if (!done) {
    done = rule->failed = runtime_tolerates(rule->runtime, "the rule", error);
    rule->failed_at = rule->runtime->pardons;
  }
  lua_pop(L, 1);
  return done;
}

static bool run(ParticleRule *rule, const RuleCall *call, Error *error) {
  return call_for_rule((Rule *)rule, run_unprotected, call, NULL, error);
}

static noreturn void refuse_path(lua_State *L, const char *reason) {
  lua_pushfstring(L, "%s; a path runs on the GPU, so all of it must compile", reason);
  if (!strstr(reason, ": ")) raise_at_caller(L, "%s", lua_tostring(L, -1)); // it names no line
  lua_error(L);
  abort();
}

// Lua's own words say more than "raises an error", so the path is run on a particle that is not
// kept.
static void raise_own_error(lua_State *L, const RuleCall *call) {
  Pool *pool = &call->system->pool;
  Error error;
  if (!pool_reserve(pool, 1, 1, &error)) raise_failure(L, &error);
  interpret_part(L, &(RuleCall){call->system, 0, 1, 0, call->key}, 0, 1);
}

// (rule, call, glsl)
static int translate_unprotected(lua_State *L) {
  Rule *rule = lua_touserdata(L, 1);
  const RuleCall *call = lua_touserdata(L, 2);
  GlslKernel *glsl = lua_touserdata(L, 3);
  Error error;
  if (!is_compiled_now(L, rule, 1, call->system)) {
    if (rule->compilation.always_raises) raise_own_error(L, call);
    refuse_path(L, rule->compilation.reason);
  }
  if (!(rule->translated && glsl->code.count) &&
      !glsl_kernel_write(glsl, &rule->compilation.graph, &error)) {
    lua_Debug place;
    lua_getiuservalue(L, 1, VALUE_FUNCTION);
    lua_getinfo(L, ">S", &place);
    refuse_path(L,
                lua_pushfstring(L, "%s:%d: %s", place.short_src, place.linedefined, error.message));
  }
  rule->translated = true;
  rule->compilation.inputs.numbers.items[SLOT_RANDOM_KEY].whole = call->key;
  glsl_kernel_take_inputs(glsl, rule->compilation.inputs.numbers.items);
  return 0;
}

static bool translate(ParticleRule *rule, const RuleCall *call, GlslKernel *glsl, Error *error) {
  bool done = call_for_rule((Rule *)rule, translate_unprotected, call, glsl, error);
  if (!done || rule_is_suspended(rule)) glsl->code.count = 0;
  return done;
}

bool rule_is_suspended(const ParticleRule *base) {
  const Rule *rule = (const Rule *)base;
  return rule && rule->failed && rule->failed_at == rule->runtime->pardons;
}

ParticleRule *push_new_rule(lua_State *L, int function, RuleKind kind) {
  Rule *rule = lua_newuserdatauv(L, sizeof(Rule), VALUE_COUNT);
  *rule = (Rule){.base = {run, translate}, .runtime = runtime_of(L), .kind = kind, .dt = 1.0 / 60};
  if (luaL_newmetatable(L, "rule")) {
    lua_pushcfunction(L, collect);
    lua_setfield(L, -2, "__gc");
  }
  lua_setmetatable(L, -2);
  lua_pushvalue(L, function);
  lua_setiuservalue(L, -2, VALUE_FUNCTION);
  remember_userdata(L, -1, rule);
  return &rule->base;
}

void push_rule_function(lua_State *L, const ParticleRule *rule) {
  if (!push_remembered(L, rule)) return;
  lua_getiuservalue(L, -1, VALUE_FUNCTION);
  lua_remove(L, -2);
}

void rule_allow_compiling(ParticleRule *rule, bool allowed) {
  ((Rule *)rule)->may_compile = allowed;
}

void rule_check_path(lua_State *L, ParticleRule *base, const ParticleSystem *system) {
  Rule *rule = (Rule *)base;
  rule->may_compile = true;
  const char *reason = rule_fallback(L, base, system);
  if (reason && !rule->compilation.always_raises) refuse_path(L, reason);
  forget_trace(rule); // the system may be a stand-in
}

const char *rule_last_fallback(const ParticleRule *base) {
  const Rule *rule = (const Rule *)base;
  if (rule && !rule->may_compile) return "compile = false";
  return rule && rule->traced && !rule->compilation.succeeded ? rule->compilation.reason : NULL;
}

const char *rule_fallback(lua_State *L, ParticleRule *base, const ParticleSystem *system) {
  Rule *rule = (Rule *)base;
  bool compiled = !push_remembered(L, base) || is_compiled_now(L, rule, lua_gettop(L), system);
  lua_pop(L, 1);
  if (compiled) return NULL;
  return rule->may_compile ? rule->compilation.reason : "compile = false";
}
