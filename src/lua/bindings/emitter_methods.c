#include "lua/bindings/bindings.h"
#include "lua/bindings/emitter_types.h"
#include "lua/rules/interpreter.h"
#include "particles/emission.h"
#include "particles/offspring.h"
#include "particles/stateless.h"
#include "scene/stepping.h"

static int emit(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  Runtime *runtime = runtime_of(L);
  float wanted = read_number(ARGUMENT(L, "emitter:emit", "count", AT_LEAST(0)), 2);
  size_t count = wanted < PARTICLES_MAX ? (size_t)lua_tonumber(L, 2) : PARTICLES_MAX;
  lua_State *outer = runtime->active;
  Error error;
  runtime->active = L;
  Stage before = meter_switch(&runtime->host->meter, STAGE_BIRTHS);
  bool done = runtime->host->muted || scene_emit(&runtime->scene, emitter, count, &error);
  meter_switch(&runtime->host->meter, before);
  runtime->active = outer;
  if (!done) raise_failure(L, &error);
  lua_settop(L, 1);
  return 1;
}

// The compiler has its own form of this, in rules/builtins.c. A removed emitter takes no more.
static int emit_from(lua_State *L) {
  Emitter *emitter = to_object(L, 1, &emitter_class);
  if (!emitter) check_self(L, &emitter_class);
  size_t at;
  const RuleCall *call = particle_argument(L, 2, &at);
  float count = lua_isnoneornil(L, 3) ? 1 : (float)luaL_checknumber(L, 3);
  if (call->system->settings->path)
    raise_at_caller(L, "emitter:emit_from cannot be used with a path");
  float *counts = offspring_counts(call->system, &emitter->system);
  if (!counts) raise_at_caller(L, "a rule can emit from at most %d emitters", REQUESTS_MAX);
  counts[at] += count;
  return 0;
}

static int restart(lua_State *L) {
  emission_restart(&((Emitter *)check_self(L, &emitter_class))->system);
  lua_settop(L, 1);
  return 1;
}

static int teleport(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  emitter->settings.system.position = read_vector(ARGUMENT(L, "emitter:teleport", "position"), 2);
  system_jump(&emitter->system);
  lua_settop(L, 1);
  return 1;
}

static int clear(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  if (emitter->system.in_rule)
    raise_at_caller(L, "an emitter cannot be cleared from inside its own rule; set p.life = 0");
  system_clear(&emitter->system);
  lua_settop(L, 1);
  return 1;
}

// Ids rise along the pool. Going by them keeps the walk right if the loop's body takes a step.
static size_t first_after_id(const Pool *pool, int64_t id) {
  size_t low = 0, high = pool->count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (pool_ids(pool)[middle] <= id)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// Its upvalues are the emitter, the last id given, and the first id that was not yet born.
static int next_particle(lua_State *L) {
  const Emitter *emitter = to_object(L, lua_upvalueindex(1), &emitter_class);
  if (!emitter) return 0;
  const Pool *pool = &emitter->system.pool;
  lua_createtable(L, 0, pool->field_count);
  size_t at = first_after_id(pool, lua_tointeger(L, lua_upvalueindex(2)));
  if (at == pool->count || pool_ids(pool)[at] >= lua_tointeger(L, lua_upvalueindex(3))) return 0;
  for (int field = 0; field < pool->field_count; field++) {
    push_particle_field(L, pool, field, at);
    if (field == FIELD_ID) lua_copy(L, -1, lua_upvalueindex(2));
    lua_setfield(L, -2, system_field_name(&emitter->system, field));
  }
  return 1;
}

static int particles(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  Runtime *runtime = runtime_of(L);
  lua_State *outer = runtime->active;
  Error error;
  runtime->active = L;
  bool done = !emitter->settings.system.path || stateless_evaluate(&emitter->system, &error);
  runtime->active = outer;
  if (!done) raise_failure(L, &error);
  lua_settop(L, 1);
  lua_pushinteger(L, 0);
  lua_pushinteger(L, emitter->settings.system.path ? INT64_MAX : emitter->system.next_id);
  lua_pushcclosure(L, next_particle, 3);
  return 1;
}

const Binding emitter_methods[] = {
    {"emit", emit, "count", "Adds particles now, as many as there is room for.", 0},
    {"emit_from", emit_from, "p, count",
     "Inside a rule: adds particles (one, by default) where the rule leaves `p`.", 0},
    {"restart", restart, "", "Starts its delay, duration and bursts afresh.", 0},
    {"teleport", teleport, "position", "Moves without leaving a trail.", 0},
    {"clear", clear, "", "Removes every particle.", 0},
    {"particles", particles, "", "Iterates over plain copies of the particles, oldest first.", 0},
    {0},
};
