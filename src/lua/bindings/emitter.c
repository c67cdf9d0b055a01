// The registry keeps an emitter's handle while it is in the scene, and the handle keeps its rules.
#include "lua/bindings/bindings.h"
#include "lua/bindings/emitter_types.h"
#include "lua/rules/rule.h"

#define AT(field) offsetof(EmitterSettings, field)
#define BIRTH(field) offsetof(EmitterSettings, system.birth.field)

static void rule_in(const Access *access, int index, void *field) {
  bool is_given = lua_toboolean(access->L, index);
  if (is_given && !lua_isfunction(access->L, index)) reject(access, index, "a function");
  bool takes_dt = access->property->offset == AT(system.update);
  *(ParticleRule **)field = is_given ? push_new_rule(access->L, index, takes_dt) : NULL;
}

static void rule_out(const Access *access, const void *field) {
  push_rule_function(access->L, *(ParticleRule *const *)field);
}

static const Type type_rule = {"function", rule_in, rule_out};

static void frames_in(const Access *access, int index, void *field) {
  type_range.read(access, index, field);
  const Range *range = field;
  if (range->min != floorf(range->min) || range->max != floorf(range->max))
    reject_because(access, "frames are whole numbers");
  int count = material_frame_count(((EmitterSettings *)access->settings)->look.material);
  if (range->max > (float)count)
    reject_because(access, "no frame %g: the material has %d", range->max, count);
}

static void frames_out(const Access *access, const void *field) { type_range.push(access, field); }

static const Type type_frames = {"range", frames_in, frames_out};

static void push_count(lua_State *L, void *emitter) {
  lua_pushinteger(L, (lua_Integer)((Emitter *)emitter)->system.pool.count);
}

static const char *fallback_of(lua_State *L, const Emitter *emitter) {
  const char *reason = rule_fallback(L, emitter->settings.system.spawn, &emitter->system);
  return reason ? reason : rule_fallback(L, emitter->settings.system.update, &emitter->system);
}

static void push_compiled(lua_State *L, void *e) { lua_pushboolean(L, !fallback_of(L, e)); }
static void push_fallback(lua_State *L, void *e) { lua_pushstring(L, fallback_of(L, e)); }

static const Property properties[] = {
    LOOK_PROPERTIES(EmitterSettings),
    POSITION_PROPERTIES(EmitterSettings, system.position, "Where particles are born."),
    {"max", &type_integer, AT(system.max), BETWEEN(0, PARTICLES_MAX),
     .help = "The most particles alive at once. Memory is taken only as needed."},
    {"rate", &type_number, AT(system.rate), BETWEEN(0, 1e9), .help = "Births a second."},
    {"seed", &type_integer, AT(system.seed),
     .help = "Names its random stream; by default, its place among the scene's emitters."},
    {"shape", &type_shape, BIRTH(shape),
     .help = "The space that particles are born in: point, box, sphere or cone."},
    {"direction", &type_direction, BIRTH(direction), .help = "The way particles set off."},
    {"spread", &type_number, BIRTH(spread), AT_LEAST(0),
     .help = "The half angle around `direction`; pi or more is every way."},
    {"life", &type_range, BIRTH(life), BETWEEN(0, INFINITY), .help = "In seconds."},
    {"speed", &type_range, BIRTH(speed), .help = "At birth, in units a second."},
    {"size", &type_range, BIRTH(size), AT_LEAST(0),
     .help = "A particle's width; for points it is in pixels, and 4 unless given."},
    {"rotation", &type_range, BIRTH(rotation), .help = "At birth, in radians."},
    {"spin", &type_range, BIRTH(spin), .help = "In radians a second."},
    {"frame", &type_frames, BIRTH(frame), BETWEEN(1, FRAMES_MAX), .help = "The frame at birth."},
    {"color", &type_color, BIRTH(color), .help = "At birth."},
    {"acceleration", &type_vector, AT(system.forces.acceleration), .help = "Such as gravity."},
    {"drag", &type_number, AT(system.forces.drag), AT_LEAST(0),
     .help = "Speed decays as exp(-drag * t)."},
    {"size_over_life", &type_curve, AT(size_over_life), AT_LEAST(0),
     .help = "Factors for the size, evenly spaced from birth to death."},
    {"color_over_life", &type_gradient, AT(color_over_life),
     .help = "Colours that multiply the particle's own, evenly spaced from birth to death."},
    {"fields", &type_fields, BIRTH(fields), .mutability = FIXED,
     .help = "Numbers of your own on each particle, as {name = default}."},
    {"spawn", &type_rule, AT(system.spawn), .help = "spawn(p) runs once for each new particle."},
    {"update", &type_rule, AT(system.update),
     .help = "update(p, dt) runs for each particle on each step."},
    {"compile", &type_boolean, AT(compile), .help = "False runs the rules in the interpreter."},
    {"count", &type_integer, .mutability = READ_ONLY, .compute = push_count,
     .help = "How many particles are alive."},
    {"compiled", &type_boolean, .mutability = READ_ONLY, .compute = push_compiled,
     .help = "Whether all its rules run as vector code."},
    {"fallback", &type_text, .mutability = READ_ONLY, .compute = push_fallback,
     .help = "The line and the reason, if a rule runs in the interpreter."},
    {0},
};

static void keep_rules(lua_State *L, int handle, const Emitter *emitter) {
  ParticleRule *rules[] = {emitter->settings.system.spawn, emitter->settings.system.update};
  for (int i = 0; i < (int)COUNT_OF(rules); i++) {
    if (push_remembered(L, rules[i])) rule_allow_compiling(rules[i], emitter->settings.compile);
    lua_setiuservalue(L, handle, i + 1);
  }
}

static void commit(lua_State *L, void *emitter, const void *settings) {
  emitter_change(emitter, settings);
  keep_rules(L, 1, emitter);
}

static void remove_emitter(lua_State *L, void *emitter) {
  emitter_remove(emitter);
  keep_rules(L, 1, emitter);
  lua_pushnil(L);
  lua_rawsetp(L, LUA_REGISTRYINDEX, emitter);
}

static int new_emitter(lua_State *L) {
  lua_settop(L, 1);
  push_empty_handle(L, &emitter_class);
  Emitter *emitter = handle_fill(L, 2, emitter_create(scene_of(L)));
  EmitterSettings settings = emitter->settings;
  read_keys(L, 1, "emitter", properties, &settings, true);
  if (settings.look.primitive == PRIMITIVE_POINT && lua_isnil(L, push_field(L, 1, "size")))
    settings.system.birth.size = (Range){4, 4};
  lua_pushvalue(L, 2);
  lua_rawsetp(L, LUA_REGISTRYINDEX, emitter);
  emitter_add(emitter, scene_of(L), &settings);
  keep_rules(L, 2, emitter);
  lua_settop(L, 2);
  return 1;
}

static int emit(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  Runtime *runtime = runtime_of(L);
  float wanted = read_number(ARGUMENT(L, "emitter:emit", "count", AT_LEAST(0)), 2);
  size_t count = wanted < PARTICLES_MAX ? (size_t)lua_tonumber(L, 2) : PARTICLES_MAX;
  lua_State *outer = runtime->active;
  Error error;
  runtime->active = L;
  Stage before = meter_switch(&runtime->host->meter, STAGE_BIRTHS);
  bool done = system_emit(&emitter->system, count, &error);
  meter_switch(&runtime->host->meter, before);
  runtime->active = outer;
  if (!done) raise_failure(L, &error);
  lua_settop(L, 1);
  return 1;
}

static int teleport(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  emitter->settings.system.position = read_vector(ARGUMENT(L, "emitter:teleport", "position"), 2);
  system_settle(&emitter->system);
  lua_settop(L, 1);
  return 1;
}

static int clear(lua_State *L) {
  Emitter *emitter = check_self(L, &emitter_class);
  if (emitter->system.in_rule)
    raise_at_caller(L, "an emitter cannot be cleared from inside its own rule; set p.life = 0");
  emitter->system.pool.count = 0;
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
  lua_createtable(L, 0, pool->column_count);
  size_t at = first_after_id(pool, lua_tointeger(L, lua_upvalueindex(2)));
  if (at == pool->count || pool_ids(pool)[at] >= lua_tointeger(L, lua_upvalueindex(3))) return 0;
  for (int field = 0; field < pool->column_count; field++) {
    push_particle_field(L, pool, field, at);
    if (field == FIELD_ID) lua_copy(L, -1, lua_upvalueindex(2));
    lua_setfield(L, -2, system_field_name(&emitter->system, field));
  }
  return 1;
}

static int particles(lua_State *L) {
  const Emitter *emitter = check_self(L, &emitter_class);
  lua_settop(L, 1);
  lua_pushinteger(L, 0);
  lua_pushinteger(L, emitter->system.next_id);
  lua_pushcclosure(L, next_particle, 3);
  return 1;
}

static const Binding methods[] = {
    {"emit", emit, "count", "Adds particles now, as many as there is room for.", 0},
    {"teleport", teleport, "position", "Moves without leaving a trail.", 0},
    {"clear", clear, "", "Removes every particle.", 0},
    {"particles", particles, "", "Iterates over plain copies of the particles, oldest first.", 0},
    {0},
};

const Class emitter_class = {.name = "emitter",
                             .help = "A source of particles, with their rules.",
                             .lifetime = LIVES_UNTIL_REMOVED,
                             .properties = properties,
                             .methods = methods,
                             SETTINGS_OF(Emitter),
                             .commit = commit,
                             .remove = remove_emitter};

const Binding emitter_functions[] = {{"emitter", new_emitter, "keys", "Adds an emitter.", 0}, {0}};
