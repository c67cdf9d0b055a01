// One emitter's simulation. A step runs the update rule, then motion and deaths, then births.
#pragma once

#include "base/stats.h"
#include "particles/birth.h"
#include "particles/motion.h"

enum { PARTICLES_MAX = 40000000 };

typedef struct ParticleSystem ParticleSystem;

typedef struct RuleCall {
  ParticleSystem *system;
  size_t first, count;
  double dt;    // zero for a spawn rule
  uint32_t key; // with a particle's id, names its random stream for this call
} RuleCall;

// A user's code for particles. The system only borrows it, and does not touch it after `run`.
typedef struct ParticleRule {
  bool (*run)(struct ParticleRule *rule, const RuleCall *call, Error *error);
} ParticleRule;

typedef struct SystemSettings {
  vec3s position;
  int max, seed;
  float rate;
  BirthSettings birth;
  Forces forces;
  ParticleRule *spawn, *update;
} SystemSettings;

struct ParticleSystem {
  const SystemSettings *settings; // the owner may change them, even from inside a rule
  Pool pool;
  Workers *workers;
  uint32_t scene_seed;
  vec3s last_position; // where the emitter stood when the last step ended
  double owed;         // the fraction of a particle that the rate has earned since the last birth
  int64_t next_id;
  uint64_t steps;
  bool in_rule;
};

SystemSettings system_defaults(void);
void system_init(ParticleSystem *system, const SystemSettings *settings, uint32_t scene_seed,
                 Workers *workers);
void system_free(ParticleSystem *system);

// Replaces the system's particles with those of `source`, and goes on where that left off. Fields
// are matched by name, and new ones get their defaults. `source` is fit only to be freed
// afterwards.
void system_take_over(ParticleSystem *system, ParticleSystem *source);

// -1 if there is no such field.
int system_find_field(const ParticleSystem *system, const char *name);
const char *system_field_name(const ParticleSystem *system, int field);

bool system_step(ParticleSystem *system, double dt, Meter *meter, Error *error);
// Adds as many of `count` particles as there is room for.
bool system_emit(ParticleSystem *system, size_t count, Error *error);
// Forgets the way the emitter has come since the last step, so that no trail is left on it.
void system_settle(ParticleSystem *system);
