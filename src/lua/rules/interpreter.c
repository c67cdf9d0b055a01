#include "lua/rules/interpreter.h"

#include "lua/class.h"
#include "lua/runtime.h"
#include "lua/types.h"

typedef struct Proxy {
  const RuleCall *call; // NULL between runs
  size_t at;
  RuleKind kind;
  Dice dice;
} Proxy;

void push_particle_field(lua_State *L, const Pool *pool, int field, size_t at) {
  if (field == FIELD_ID)
    lua_pushinteger(L, pool_ids(pool)[at]);
  else
    push_float(L, pool_field(pool, field)[at]);
}

// The proxy's two metamethods have it and the table from names to fields as upvalues.
static const Proxy *running_proxy(lua_State *L) {
  const Proxy *proxy = lua_touserdata(L, lua_upvalueindex(1));
  if (!proxy->call) raise_at_caller(L, "a particle can be used only while its rule runs");
  return proxy;
}

const RuleCall *particle_argument(lua_State *L, int index, size_t *at) {
  const Proxy *proxy = lua_touserdata(L, index);
  if (!proxy || &proxy->dice != runtime_of(L)->dice)
    raise_at_caller(L, "expected the particle of the rule that is running, got %s",
                    describe_value(L, index));
  *at = proxy->at;
  return proxy->call;
}

static int field_named(lua_State *L, const ParticleSystem *system) {
  lua_pushvalue(L, 2);
  if (lua_rawget(L, lua_upvalueindex(2)) != LUA_TNIL) return (int)lua_tointeger(L, -1);
  Spelling spelling = {.typed = luaL_tolstring(L, 2, NULL)};
  for (int field = 0; field < system->pool.field_count; field++)
    spelling_offer(&spelling, system_field_name(system, field));
  raise_at_caller(L,
                  "a particle has no field '%s' (did you mean '%s'? The emitter's 'fields' adds "
                  "your own)",
                  spelling.typed, spelling.nearest);
}

static int get_field(lua_State *L) {
  const Proxy *proxy = running_proxy(L);
  const ParticleSystem *system = proxy->call->system;
  push_particle_field(L, &system->pool, field_named(L, system), proxy->at);
  return 1;
}

static int set_field(lua_State *L) {
  const Proxy *proxy = running_proxy(L);
  const ParticleSystem *system = proxy->call->system;
  int field = field_named(L, system);
  if (field == FIELD_ID) raise_at_caller(L, "particle 'id': it can only be read");
  if (lua_type(L, 3) != LUA_TNUMBER)
    reject(ARGUMENT(L, "particle", system_field_name(system, field)), 3, "a number");
  pool_field(&system->pool, field)[proxy->at] = (float)lua_tonumber(L, 3);
  return 0;
}

void push_particle_proxy(lua_State *L, const ParticleSystem *system) {
  static const luaL_Reg events[] = {{"__index", get_field}, {"__newindex", set_field}, {0}};
  *(Proxy *)lua_newuserdatauv(L, sizeof(Proxy), 0) = (Proxy){0};
  lua_newtable(L);
  lua_pushliteral(L, "particle");
  lua_setfield(L, -2, "__name");
  lua_pushvalue(L, -2);
  lua_newtable(L);
  for (int field = 0; field < system->pool.field_count; field++) {
    lua_pushinteger(L, field);
    lua_setfield(L, -2, system_field_name(system, field));
  }
  luaL_setfuncs(L, events, 2);
  lua_setmetatable(L, -2);
}

// (function, proxy)
static int visit_particles(lua_State *L) {
  Proxy *proxy = lua_touserdata(L, 2);
  const RuleCall *call = proxy->call;
  push_remembered(L, emitter_of(call->system));
  for (proxy->at = call->first; proxy->at < call->first + call->count; proxy->at++) {
    uint64_t id = (uint64_t)pool_ids(&call->system->pool)[proxy->at];
    proxy->dice = (Dice){random_stream(call->key, id), 0};
    lua_pushvalue(L, 1);
    lua_pushvalue(L, 2);
    if (proxy->kind == RULE_UPDATE) lua_pushnumber(L, call->dt);
    if (proxy->kind == RULE_PATH) push_particle_field(L, &call->system->pool, FIELD_AGE, proxy->at);
    lua_pushvalue(L, 3);
    lua_call(L, proxy->kind == RULE_SPAWN ? 2 : 3, 0);
  }
  return 0;
}

void interpret_rule(lua_State *L, const RuleCall *call, RuleKind kind) {
  Runtime *runtime = runtime_of(L);
  Proxy *proxy = lua_touserdata(L, -1);
  Dice *outer = runtime->dice; // a rule may make another emitter emit
  Error error;
  *proxy = (Proxy){.call = call, .kind = kind};
  runtime->dice = &proxy->dice;
  lua_pushcfunction(L, visit_particles);
  lua_insert(L, -3);
  bool done = call_protected(L, 2, 0, &error);
  runtime->dice = outer;
  proxy->call = NULL;
  if (!done) raise_failure(L, &error);
}
