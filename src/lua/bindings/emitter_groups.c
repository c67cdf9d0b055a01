// An emitter's keys whose values are tables of keys themselves.
#include <string.h>

#include "lua/bindings/bindings.h"
#include "lua/bindings/emitter_types.h"
#include "lua/frozen.h"

static const Property burst_keys[] = {
    {"time", &type_number, offsetof(Burst, time), AT_LEAST(0)},
    {"count", &type_integer, offsetof(Burst, count), BETWEEN(0, PARTICLES_MAX)},
    {"cycles", &type_integer, offsetof(Burst, cycles), BETWEEN(1, 1e6)},
    {"interval", &type_number, offsetof(Burst, interval), AT_LEAST(0.001)},
    {0},
};

static void bursts_in(const Access *access, int index, void *field) {
  Timing *timing = field;
  timing->burst_count = 0;
  for (int group; (group = push_group(access, index, timing->burst_count + 1, BURSTS_MAX));) {
    Burst *burst = &timing->bursts[timing->burst_count++];
    *burst = (Burst){.interval = 0.1F, .count = 1, .cycles = 1};
    read_keys(access->L, group, "a burst", burst_keys, burst, true);
  }
}

static void bursts_out(const Access *access, const void *field) {
  const Timing *timing = field;
  push_groups(access, burst_keys, timing->bursts, sizeof(Burst), timing->burst_count);
}

const Type type_bursts = {"burst|burst[]", bursts_in, bursts_out};

static void system_in(const Access *access, int index, void *field) {
  Emitter *emitter;
  type_object.read(access, index, &emitter);
  *(ParticleSystem **)field = &emitter->system;
}

static void system_out(const Access *access, const void *field) {
  push_object(access->L, &emitter_class, emitter_of(*(ParticleSystem *const *)field));
}

static const Type type_system = {"emitter", system_in, system_out};

static const Property offspring_keys[] = {
    {"emitter", &type_system, offsetof(Offspring, system), .of = &emitter_class},
    {"count", &type_integer, offsetof(Offspring, count), BETWEEN(0, PARTICLES_MAX)},
    {0},
};

static void offspring_in(const Access *access, int index, void *field) {
  Offspring *list = memset(field, 0, (OFFSPRING_MAX + 1) * sizeof(Offspring));
  for (int i = 0, group; (group = push_group(access, index, i + 1, OFFSPRING_MAX)); i++) {
    list[i].count = 1;
    read_keys(access->L, group, access->property->name, offspring_keys, &list[i], true);
    if (!list[i].system) reject_because(access, "it needs an 'emitter'");
  }
}

static void offspring_out(const Access *access, const void *field) {
  int count = 0;
  while (((const Offspring *)field)[count].system) count++;
  push_groups(access, offspring_keys, field, sizeof(Offspring), count);
}

const Type type_offspring = {"offspring|offspring[]", offspring_in, offspring_out};

static const Property trail_keys[] = {
    {"length", &type_number, offsetof(EmitterSettings, system.trail_length), BETWEEN(0.001, 1e4)},
    {"segments", &type_integer, offsetof(EmitterSettings, system.trail_segments),
     BETWEEN(1, TRAIL_SEGMENTS_MAX)},
    {"width", &type_number, offsetof(EmitterSettings, trail.width), AT_LEAST(0)},
    {"taper", &type_number, offsetof(EmitterSettings, trail.taper), BETWEEN(0, 1)},
    {"fade", &type_number, offsetof(EmitterSettings, trail.fade), BETWEEN(0, 1)},
    {"material", &type_object, offsetof(EmitterSettings, trail.material), .of = &material_class},
    {0},
};

static void trail_in(const Access *access, int index, void *field) {
  EmitterSettings *settings = field;
  settings->trail = (TrailLook){.width = 1, .taper = 1, .fade = 1};
  settings->system.trail_length = 0.3F;
  settings->system.trail_segments = 8;
  if (!read_group(access, index, trail_keys, settings)) settings->system.trail_segments = 0;
}

static void trail_out(const Access *access, const void *field) {
  if (!((const EmitterSettings *)field)->system.trail_segments) return lua_pushnil(access->L);
  push_keys(access->L, trail_keys, field, "trail");
}

const Type type_trail = {"trail|boolean", trail_in, trail_out};

static const Property light_keys[] = {
    {"count", &type_integer, offsetof(ParticleLight, count), BETWEEN(1, 32)},
    {"color", &type_color, offsetof(ParticleLight, color), .mutability = CHANGEABLE},
    {"intensity", &type_number, offsetof(ParticleLight, intensity), AT_LEAST(0)},
    {"attenuation", &type_attenuation, offsetof(ParticleLight, attenuation), AT_LEAST(0)},
    {0},
};

static void light_in(const Access *access, int index, void *field) {
  ParticleLight *light = field;
  *light = (ParticleLight){4, COLOR_WHITE, 1, {{1, 0, 1}}};
  if (!read_group(access, index, light_keys, light)) light->count = 0;
}

static void light_out(const Access *access, const void *field) {
  if (!((const ParticleLight *)field)->count) return lua_pushnil(access->L);
  push_keys(access->L, light_keys, field, "light");
}

const Type type_particle_light = {"particle_light|boolean", light_in, light_out};
