#include "particles/system.h"

#include <string.h>

#include "base/decimal.h"
#include "particles/emission.h"
#include "particles/offspring.h"
#include "particles/stateless.h"
#include "particles/trail.h"

SystemSettings system_defaults(void) {
  return (SystemSettings){
      .max = 1000000,
      .timing = {.duration = INFINITY, .emitting = true},
      .birth = {.shape = {.size = {{1, 1, 1}},
                          .radius = 1,
                          .inner_radius = 0.5F,
                          .height = 1,
                          .length = 1,
                          .width = 1},
                .direction = {{0, 1, 0}},
                .life = {1, 1},
                .speed = {1, 1},
                .size = {0.1F, 0.1F},
                .frame = {1, 1},
                .animations = 1,
                .color = COLOR_WHITE},
  };
}

void system_init(ParticleSystem *system, const SystemSettings *settings, uint32_t scene_seed,
                 Workers *workers) {
  *system = (ParticleSystem){
      .settings = settings,
      .pool.field_count = FIELD_CUSTOM + settings->birth.fields.count,
      .workers = workers,
      .scene_seed = scene_seed,
      .last_position = settings->position,
      .next_id = 1,
  };
  for (int i = 0; i < FLOCK_COUNT; i++) system->flocks[i].pool = system->pool;
  trail_reshape(system);
  emission_restart(system);
}

void system_free(ParticleSystem *system) {
  pool_free(&system->pool);
  for (int i = 0; i < REQUESTS_MAX; i++) array_free(&system->requests[i].counts);
  array_free(&system->pending);
  stateless_free(system);
}

void system_follow(ParticleSystem *system, const SystemSettings *old) {
  const SystemSettings *settings = system->settings;
  if (!settings->path != !old->path && !system->in_rule) system_clear(system);
  if (!settings->path != !old->path || settings->trail_segments != old->trail_segments ||
      settings->trail_length != old->trail_length)
    trail_reshape(system);
  if (settings->path) stateless_follow(system, old);
}

const char *system_field_name(const ParticleSystem *system, int field) {
  return field < FIELD_CUSTOM ? field_names[field]
                              : system->settings->birth.fields.names[field - FIELD_CUSTOM];
}

int system_find_field(const ParticleSystem *system, const char *name) {
  for (int field = 0; field < system->pool.field_count; field++)
    if (strcmp(system_field_name(system, field), name) == 0) return field;
  return -1;
}

static void move_pool(const ParticleSystem *system, Pool *to, const ParticleSystem *source,
                      Pool *from) {
  const float *defaults = system->settings->birth.fields.defaults;
  Pool pool = {.field_count = to->field_count, .count = from->count, .capacity = from->capacity};
  for (int field = 0; field < pool.field_count; field++) {
    int old = system_find_field(source, system_field_name(system, field));
    pool.columns[field] =
        old >= 0 ? from->columns[old] : pool_new_column(&pool, defaults[field - FIELD_CUSTOM]);
    if (old >= 0) from->columns[old] = NULL;
  }
  pool_free(to);
  *to = pool;
}

void system_take_over(ParticleSystem *system, ParticleSystem *source) {
  if (!system->settings->path != !source->settings->path) return;
  Flock *bursts = &system->flocks[FLOCK_BURSTS], *old_bursts = &source->flocks[FLOCK_BURSTS];
  move_pool(system, &system->pool, source, &source->pool);
  move_pool(system, &bursts->pool, source, &old_bursts->pool);
  bursts->epoch = old_bursts->epoch;
  bursts->longest_life = old_bursts->longest_life;
  bursts->version++;
  system->time = source->time;
  system->started = source->started;
  system->fired = source->fired;
  system->owed = source->owed;
  system->next_id = source->next_id;
  system->steps = source->steps;
  system->pending.count = 0;
  system->is_warm = system->stream_is_stale = true;
  trail_reshape(system);
}

mat3s system_turn(const ParticleSystem *system) {
  return glms_mat4_pick3(glms_euler_yxz(system->settings->orientation));
}

mat4s system_to_world(const ParticleSystem *system) {
  if (system->settings->space == SPACE_WORLD) return glms_mat4_identity();
  mat4s transform = glms_euler_yxz(system->settings->orientation);
  transform.col[3] = glms_vec4(system->settings->position, 1);
  return transform;
}

void system_settle(ParticleSystem *system) { system->last_position = system->settings->position; }

void system_jump(ParticleSystem *system) {
  system_settle(system);
  system->velocity = VEC3(0, 0, 0);
  system->first_id_after_jump = system->next_id;
}

void system_clear(ParticleSystem *system) {
  system->pool.count = system->pending.count = 0;
  stateless_clear(system);
}

uint32_t system_key(const ParticleSystem *system, uint64_t purpose) {
  uint32_t own = random_stream(scramble(system->scene_seed), (uint64_t)system->settings->seed);
  return random_stream(own, purpose);
}

bool system_run_rule(ParticleRule *rule, RuleCall call, Error *error) {
  if (!rule || !call.count) return true;
  call.system->in_rule = true;
  call.system->call = &call;
  bool done = rule->run(rule, &call, error);
  call.system->in_rule = false;
  call.system->call = NULL;
  return done;
}

static bool advance_particles(ParticleSystem *system, double dt, Meter *meter, Error *error) {
  uint32_t key = system_key(system, KEY_FOR_FIRST_STEP + system->steps++);
  if (system->settings->update) meter_switch(meter, STAGE_RULES);
  // Rounded as an age is, so that `p.age <= dt` holds on a particle's first step.
  RuleCall call = {system, 0, system->pool.count, widen_decimal((float)dt), key};
  bool done = system_run_rule(system->settings->update, call, error);
  offspring_of_requests(system, 0, &(Ages){.oldest = dt});
  if (!done) return false;
  meter_switch(meter, STAGE_MOTION);
  motion_advance(&system->pool, system->settings->forces, dt, system->workers);
  trail_record(system);
  offspring_bury(system, 0, dt);
  return true;
}

bool system_step(ParticleSystem *system, double dt, Meter *meter, Error *error) {
  const SystemSettings *settings = system->settings;
  system->time += dt;
  if (dt > 0 && settings->space == SPACE_WORLD)
    system->velocity =
        glms_vec3_divs(glms_vec3_sub(settings->position, system->last_position), (float)dt);
  if (settings->path) system->pool.count = 0;
  if (!advance_particles(system, dt, meter, error)) return false;
  meter_switch(meter, STAGE_BIRTHS);
  bool done = emission_step(system, dt, error);
  system_settle(system);
  return done;
}
