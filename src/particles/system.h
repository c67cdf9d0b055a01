// One emitter's simulation. A step runs the update rule, then motion and deaths, then births.
#pragma once

#include "base/stats.h"
#include "kernel/glsl.h"
#include "particles/birth.h"
#include "particles/motion.h"

enum { PARTICLES_MAX = 40000000, BURSTS_MAX = 16, OFFSPRING_MAX = 4 };

typedef struct ParticleSystem ParticleSystem;

typedef struct RuleCall {
  ParticleSystem *system;
  size_t first, count;
  double dt;    // of an update rule
  uint32_t key; // with a particle's id, names its random stream for this call
} RuleCall;

// A user's code for particles. The system only borrows it, and does not touch it after a call.
typedef struct ParticleRule {
  bool (*run)(struct ParticleRule *rule, const RuleCall *call, Error *error);
  // For a path: brings `glsl` up to date. It is left without code if nothing is to be drawn.
  bool (*translate)(struct ParticleRule *rule, const RuleCall *call, GlslKernel *glsl,
                    Error *error);
} ParticleRule;

typedef struct Burst {
  float time, interval;
  int count, cycles;
} Burst;

typedef struct Timing {
  float rate, per_distance;
  float delay, duration, prewarm;
  bool repeats, emitting;
  int burst_count;
  Burst bursts[BURSTS_MAX];
} Timing;

// Particles for another system, at each birth or each death. A NULL system ends the list.
typedef struct Offspring {
  ParticleSystem *system;
  int count;
} Offspring;

typedef enum Space { SPACE_WORLD, SPACE_LOCAL } Space;

typedef struct SystemSettings {
  vec3s position, orientation;
  Space space;
  int max, seed;
  Timing timing;
  BirthSettings birth;
  Forces forces;
  float trail_length; // in seconds
  int trail_segments; // zero for no trail
  Offspring on_birth[OFFSPRING_MAX + 1], on_death[OFFSPRING_MAX + 1];
  ParticleRule *spawn, *update, *path;
} SystemSettings;

// Particles that a path draws. They are as they were at birth, but for `age`, which is the one that
// they had at `epoch` and is negative for those still to come.
typedef struct Flock {
  Pool pool;
  double epoch;
  double period; // after which each is born again; zero if never
  double end;    // of the births
  vec3s home;    // where the emitter stood when they were made
  float longest_life;
  uint64_t version;
  Shared *copy; // the renderer's
} Flock;

enum { FLOCK_BURSTS, FLOCK_STREAM, FLOCK_COUNT };

// How many particles each one in the running rule has asked of another system.
typedef struct BirthRequest {
  ParticleSystem *system;
  Array(float) counts; // by place in the pool
} BirthRequest;

struct ParticleSystem {
  const SystemSettings *settings; // the owner may change them, even from inside a rule
  Pool pool;
  Workers *workers;
  uint32_t scene_seed;
  vec3s last_position, velocity;  // of the emitter, when the last step ended
  double time;                    // since it was made
  double started, fired;          // when its timing last started, and up to when bursts have fired
  double owed, owed_for_distance; // the fractions of a particle earned since the last birth
  int64_t next_id, first_id_after_jump;
  uint64_t steps;
  bool in_rule, is_warm;
  // See offspring.h.
  const RuleCall *call; // the one in progress
  BirthRequest requests[REQUESTS_MAX];
  Array(Origin) pending;
  // See trail.h.
  int64_t trail_samples;
  // See stateless.h.
  Flock flocks[FLOCK_COUNT];
  GlslKernel path;
  bool stream_is_stale;
};

SystemSettings system_defaults(void);
void system_init(ParticleSystem *system, const SystemSettings *settings, uint32_t scene_seed,
                 Workers *workers);
void system_free(ParticleSystem *system);
// After the settings have changed from `old`.
void system_follow(ParticleSystem *system, const SystemSettings *old);

// Replaces the system's particles with those of `source`, and goes on where that left off. Fields
// are matched by name, and new ones get their defaults. `source` is fit only to be freed
// afterwards.
void system_take_over(ParticleSystem *system, ParticleSystem *source);

// -1 if there is no such field.
int system_find_field(const ParticleSystem *system, const char *name);
const char *system_field_name(const ParticleSystem *system, int field);

// The emitter's orientation.
mat3s system_turn(const ParticleSystem *system);
// From the space that its particles are in to the world.
mat4s system_to_world(const ParticleSystem *system);

bool system_step(ParticleSystem *system, double dt, Meter *meter, Error *error);
// Forgets the way the emitter has come since the last step, so that no trail is left on it.
void system_settle(ParticleSystem *system);
// The same, and the emitter is at rest, and its ribbon starts anew.
void system_jump(ParticleSystem *system);
void system_clear(ParticleSystem *system);

// For the other files of this folder.
enum { KEY_FOR_SETTINGS, KEY_FOR_SPAWN, KEY_FOR_PATH, KEY_FOR_FIRST_STEP };
uint32_t system_key(const ParticleSystem *system, uint64_t purpose);
bool system_run_rule(ParticleRule *rule, RuleCall call, Error *error);
