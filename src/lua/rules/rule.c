#include "lua/rules/rule.h"

#include "lua/class.h"
#include "lua/rules/compiler.h"
#include "lua/runtime.h"

enum { VALUE_FUNCTION = 1, VALUE_INPUTS, VALUE_PARTICLE, VALUE_COUNT = VALUE_PARTICLE };

typedef struct Rule {
  ParticleRule base;
  Runtime *runtime;
  bool takes_dt, may_compile;
  bool traced, reported;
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
  rule->traced = rule->compilation.succeeded = false;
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
  compile_rule(L, &(CompileRequest){values - 1, values, system, rule->takes_dt, rule->dt},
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
  interpret_rule(L, &part, rule->takes_dt);
}

static void run_compiled(lua_State *L, Rule *rule, const RuleCall *call) {
  KernelInput *inputs = rule->compilation.inputs.numbers.items;
  inputs[SLOT_RANDOM_KEY].whole = call->key;
  executor_run(rule->runtime->host->executor,
               &(KernelRun){&rule->kernel, inputs, call->system->pool.columns, call->first,
                            call->count, &rule->faults});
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
  if (is_compiled_now(L, rule, 1, call->system)) {
    run_compiled(L, rule, call);
  } else {
    interpret_part(L, call, 0, call->count);
    report_fallback(rule);
  }
  return 0;
}

static bool run(ParticleRule *base, const RuleCall *call, Error *error) {
  Rule *rule = (Rule *)base;
  lua_State *L = rule->runtime->active;
  if (rule_is_suspended(base)) return true;
  if (!lua_checkstack(L, LUA_MINSTACK)) return fail(error, "stack overflow");
  bool done = !push_remembered(L, base); // it is gone only while the Lua state closes
  if (!done) {
    lua_pushcfunction(L, run_unprotected);
    lua_pushvalue(L, -2);
    lua_pushlightuserdata(L, (void *)call);
    done = call_protected(L, 2, 0, error);
  }
  if (!done) {
    done = rule->failed = runtime_tolerates(rule->runtime, "the rule", error);
    rule->failed_at = rule->runtime->pardons;
  }
  lua_pop(L, 1);
  return done;
}

bool rule_is_suspended(const ParticleRule *base) {
  const Rule *rule = (const Rule *)base;
  return rule && rule->failed && rule->failed_at == rule->runtime->pardons;
}

ParticleRule *push_new_rule(lua_State *L, int function, bool takes_dt) {
  Rule *rule = lua_newuserdatauv(L, sizeof(Rule), VALUE_COUNT);
  *rule = (Rule){.base.run = run, .runtime = runtime_of(L), .takes_dt = takes_dt, .dt = 1.0 / 60};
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
