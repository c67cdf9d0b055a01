// The registry keeps an emitter's handle while it is in the scene, and the handle keeps its rules.
#include "lua/bindings/bindings.h"
#include "lua/bindings/emitter_types.h"
#include "lua/rules/rule.h"
#include "particles/emission.h"
#include "particles/stateless.h"

#define AT(field) offsetof(EmitterSettings, field)
#define BIRTH(field) offsetof(EmitterSettings, system.birth.field)

#define TIMING(field) offsetof(EmitterSettings, system.timing.field)

static const char *const space_names[] = {"world", "local", NULL};
static const char *const normal_names[] = {"surface", "velocity", NULL};

static void rule_in(const Access *access, int index, void *field) {
  bool is_given = lua_toboolean(access->L, index);
  if (is_given && !lua_isfunction(access->L, index)) reject(access, index, "a function");
  size_t offset = access->property->offset;
  RuleKind kind = offset == AT(system.update) ? RULE_UPDATE
                  : offset == AT(system.path) ? RULE_PATH
                                              : RULE_SPAWN;
  *(ParticleRule **)field = is_given ? push_new_rule(access->L, index, kind) : NULL;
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

static size_t count_of(const Emitter *emitter) {
  return emitter->settings.system.path ? stateless_count(&emitter->system)
                                       : emitter->system.pool.count;
}

static void push_count(lua_State *L, void *emitter) {
  lua_pushinteger(L, (lua_Integer)count_of(emitter));
}

static void push_finished(lua_State *L, void *object) {
  const Emitter *emitter = object;
  lua_pushboolean(L, emission_is_over(&emitter->system) && !emitter->system.pending.count &&
                         !count_of(emitter));
}

static const char *fallback_of(lua_State *L, const Emitter *emitter) {
  const char *reason = rule_fallback(L, emitter->settings.system.spawn, &emitter->system);
  if (!reason) reason = rule_fallback(L, emitter->settings.system.path, &emitter->system);
  return reason ? reason : rule_fallback(L, emitter->settings.system.update, &emitter->system);
}

static void push_compiled(lua_State *L, void *e) { lua_pushboolean(L, !fallback_of(L, e)); }
static void push_fallback(lua_State *L, void *e) { lua_pushstring(L, fallback_of(L, e)); }

static const Property properties[] = {
    LOOK_PROPERTIES(EmitterSettings),
    POSITION_PROPERTIES(EmitterSettings, system.position, "Where particles are born."),
    {"orientation", &type_vector, AT(system.orientation),
     .help = "Turns the shape and the direction: radians about z, then x, then y."},
    {"space", &type_choice, AT(system.space), .choices = space_names, .mutability = FIXED,
     .help = "Local particles move and turn with the emitter."},
    {"max", &type_integer, AT(system.max), BETWEEN(0, PARTICLES_MAX),
     .help = "The most particles alive at once. Memory is taken only as needed."},
    {"rate", &type_number, AT(system.timing.rate), BETWEEN(0, 1e9), .help = "Births a second."},
    {"per_distance", &type_number, TIMING(per_distance), BETWEEN(0, 1e9),
     .help = "Births for each unit that the emitter moves."},
    {"bursts", &type_bursts, AT(system.timing), .help = "Each is {time, count, cycles, interval}."},
    {"delay", &type_number, TIMING(delay), AT_LEAST(0), .help = "Seconds before it starts."},
    {"duration", &type_number, TIMING(duration), BETWEEN(0.001, INFINITY),
     .help = "Seconds for which the rate holds."},
    {"repeats", &type_boolean, TIMING(repeats),
     .help = "Whether it starts again after its duration, bursts and all."},
    {"prewarm", &type_number, TIMING(prewarm), BETWEEN(0, 3600), .mutability = FIXED,
     .help = "Seconds that it has already run when it first shows."},
    {"emitting", &type_boolean, TIMING(emitting), .help = "False stops the rate and the bursts."},
    {"on_birth", &type_offspring, AT(system.on_birth),
     .help = "{emitter, count}: particles born at each birth."},
    {"on_death", &type_offspring, AT(system.on_death),
     .help = "{emitter, count}: particles born at each death."},
    {"seed", &type_integer, AT(system.seed),
     .help = "Names its random stream; by default, its place among the scene's emitters."},
    {"shape", &type_shape, BIRTH(shape), .help = "The space that particles are born in."},
    {"direction", &type_direction, BIRTH(direction), .help = "The way particles set off."},
    {"spread", &type_number, BIRTH(spread), AT_LEAST(0),
     .help = "The half angle around `direction`; pi or more is every way."},
    {"outward", &type_number, BIRTH(outward), BETWEEN(-1, 1),
     .help = "Turns `direction` towards the shape's normal; -1 is straight inwards."},
    {"inherit", &type_number, BIRTH(inherit),
     .help = "The share that a particle gets of the velocity of the emitter, or of its parent."},
    {"inherit_color", &type_boolean, BIRTH(inherit_color),
     .help = "Whether its parent's colour multiplies its own."},
    {"normals", &type_choice, BIRTH(normals), .choices = normal_names,
     .help = "What gives a particle its normal at birth."},
    {"life", &type_range, BIRTH(life), BETWEEN(0, INFINITY), .help = "In seconds."},
    {"speed", &type_range, BIRTH(speed), .help = "At birth, in units a second."},
    {"size", &type_range, BIRTH(size), AT_LEAST(0),
     .help = "A particle's width; for points it is in pixels, and 4 unless given."},
    {"rotation", &type_range, BIRTH(rotation), .help = "At birth, in radians."},
    {"spin", &type_range, BIRTH(spin), .help = "In radians a second."},
    {"frame", &type_frames, BIRTH(frame), BETWEEN(1, FRAMES_MAX), .help = "The frame at birth."},
    {"animations", &type_integer, BIRTH(animations), BETWEEN(1, FRAMES_MAX),
     .help =
         "Divides the frames into this many animations. Each particle keeps to one, by chance."},
    {"plays", &type_number, AT(plays), AT_LEAST(0),
     .help = "How often the animation plays in a particle's life, in place of `frame_rate`."},
    {"color", &type_color, BIRTH(color), .help = "At birth."},
    {"acceleration", &type_vector, AT(system.forces.acceleration), .help = "Such as gravity."},
    {"drag", &type_number, AT(system.forces.drag), AT_LEAST(0),
     .help = "Speed decays as exp(-drag * t)."},
    {"size_over_life", &type_curve, AT(curves[CURVE_SIZE]), AT_LEAST(0),
     .help = "Multiplies the size."},
    {"color_over_life", &type_gradient, AT(curves[CURVE_COLOR]), .help = "Multiplies the colour."},
    {"emissive_over_life", &type_gradient, AT(curves[CURVE_EMISSIVE]),
     .help =
         "Light that a particle gives off: this, times its colour at birth and any emissive map."},
    {"align", &type_boolean, AT(align),
     .help = "Points the image's top the way the particle moves."},
    {"stretch", &type_number, AT(stretch), AT_LEAST(0),
     .help = "Aligns it, and draws it back to where it was this many seconds ago."},
    {"trail", &type_trail, 0,
     .help = "A ribbon behind each particle: {length, segments, width, taper, fade, material}."},
    {"ribbon", &type_boolean, AT(ribbon),
     .help = "Draws one strip through all the particles, in place of quads."},
    {"light", &type_particle_light, AT(light),
     .help = "Makes the particles cast light: {intensity, color, attenuation, count}."},
    {"sort", &type_automatic, AT(sort),
     .help =
         "Whether particles are drawn back to front; unless set, true once any can cover another."},
    {"fields", &type_fields, BIRTH(fields), .mutability = FIXED,
     .help = "Numbers of your own on each particle, as {name = default}."},
    {"spawn", &type_rule, AT(system.spawn), .help = "spawn(p) runs once for each new particle."},
    {"update", &type_rule, AT(system.update),
     .help = "update(p, dt) runs for each particle on each step."},
    {"path", &type_rule, AT(system.path),
     .help = "path(p, t) places each particle by its age, on the GPU."},
    {"compile", &type_boolean, AT(compile), .help = "False runs the rules in the interpreter."},
    {"count", &type_integer, .mutability = READ_ONLY, .compute = push_count,
     .help = "How many particles are alive."},
    {"finished", &type_boolean, .mutability = READ_ONLY, .compute = push_finished,
     .help = "Whether none is alive and none is due."},
    {"compiled", &type_boolean, .mutability = READ_ONLY, .compute = push_compiled,
     .help = "Whether all its rules run as vector code."},
    {"fallback", &type_text, .mutability = READ_ONLY, .compute = push_fallback,
     .help = "The line and the reason, if a rule runs in the interpreter."},
    {0},
};

static void keep_rules(lua_State *L, int handle, const Emitter *emitter) {
  const SystemSettings *system = &emitter->settings.system;
  ParticleRule *rules[] = {
      [RULE_SPAWN] = system->spawn, [RULE_UPDATE] = system->update, [RULE_PATH] = system->path};
  for (int kind = 0; kind < (int)COUNT_OF(rules); kind++) {
    if (push_remembered(L, rules[kind]))
      rule_allow_compiling(rules[kind], emitter->settings.compile || kind == RULE_PATH);
    lua_setiuservalue(L, handle, kind + 1);
  }
}

static const char *key_that_needs_state(const EmitterSettings *settings) {
  const SystemSettings *system = &settings->system;
  if (system->update) return "update";
  if (system->trail_segments) return "trail";
  if (system->on_birth->system) return "on_birth";
  if (system->on_death->system) return "on_death";
  if (system->timing.per_distance > 0) return "per_distance";
  return settings->ribbon ? "ribbon" : settings->light.count ? "light" : NULL;
}

static void check(lua_State *L, const EmitterSettings *settings) {
  const char *key = settings->system.path ? key_that_needs_state(settings) : NULL;
  if (key) raise_at_caller(L, "emitter '%s': a 'path' keeps no particles on the CPU for that", key);
  int frames = material_frame_count(settings->look.material),
      animations = settings->system.birth.animations;
  if (frames % animations)
    raise_at_caller(L, "emitter 'animations': the material's %d frames do not divide into %d",
                    frames, animations);
}

static void commit(lua_State *L, void *object, const void *settings) {
  Emitter *emitter = object;
  ParticleRule *path = ((const EmitterSettings *)settings)->system.path;
  check(L, settings);
  if (path && path != emitter->settings.system.path) rule_check_path(L, path, &emitter->system);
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
  check(L, &settings);
  if (scene_of(L)->emitters.count >= EMITTERS_MAX && !scene_of(L)->advancing &&
      !runtime_of(L)->dice)
    scene_sweep(scene_of(L));
  if (scene_of(L)->emitters.count >= EMITTERS_MAX)
    raise_at_caller(L, "a scene can have at most %d emitters", EMITTERS_MAX);
  if (settings.system.path) {
    ParticleSystem trial = {&settings.system,
                            .pool.field_count = FIELD_CUSTOM + settings.system.birth.fields.count};
    rule_check_path(L, settings.system.path, &trial);
  }
  lua_pushvalue(L, 2);
  lua_rawsetp(L, LUA_REGISTRYINDEX, emitter);
  emitter_add(emitter, scene_of(L), &settings);
  keep_rules(L, 2, emitter);
  lua_settop(L, 2);
  return 1;
}

const Class emitter_class = {.name = "emitter",
                             .help = "A source of particles, with their rules.",
                             .lifetime = LIVES_UNTIL_REMOVED,
                             .properties = properties,
                             .methods = emitter_methods,
                             SETTINGS_OF(Emitter),
                             .commit = commit,
                             .remove = remove_emitter};

const Binding emitter_functions[] = {{"emitter", new_emitter, "keys", "Adds an emitter.", 0}, {0}};
