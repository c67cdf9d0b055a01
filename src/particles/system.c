#include "particles/system.h"

#include <string.h>

#include "base/decimal.h"

enum { KEY_FOR_SETTINGS, KEY_FOR_SPAWN, KEY_FOR_FIRST_STEP };

SystemSettings system_defaults(void) {
  return (SystemSettings){
      .max = 1000000,
      .birth = {.shape = {.size = {{1, 1, 1}}, .radius = 1, .height = 1},
                .direction = {{0, 1, 0}},
                .life = {1, 1},
                .speed = {1, 1},
                .size = {0.1F, 0.1F},
                .frame = {1, 1},
                .color = COLOR_WHITE},
  };
}

void system_init(ParticleSystem *system, const SystemSettings *settings, uint32_t scene_seed,
                 Workers *workers) {
  *system = (ParticleSystem){
      .settings = settings,
      .pool.column_count = FIELD_CUSTOM + settings->birth.fields.count,
      .workers = workers,
      .scene_seed = scene_seed,
      .last_position = settings->position,
      .next_id = 1,
  };
}

void system_free(ParticleSystem *system) { pool_free(&system->pool); }

const char *system_field_name(const ParticleSystem *system, int field) {
  return field < FIELD_CUSTOM ? field_names[field]
                              : system->settings->birth.fields.names[field - FIELD_CUSTOM];
}

int system_find_field(const ParticleSystem *system, const char *name) {
  for (int field = 0; field < system->pool.column_count; field++)
    if (strcmp(system_field_name(system, field), name) == 0) return field;
  return -1;
}

void system_take_over(ParticleSystem *system, ParticleSystem *source) {
  Pool pool = {.column_count = system->pool.column_count,
               .count = source->pool.count,
               .capacity = source->pool.capacity};
  for (int field = 0; field < pool.column_count; field++) {
    int old = system_find_field(source, system_field_name(system, field));
    pool.columns[field] =
        old >= 0
            ? source->pool.columns[old]
            : pool_new_column(&pool, system->settings->birth.fields.defaults[field - FIELD_CUSTOM]);
    if (old >= 0) source->pool.columns[old] = NULL;
  }
  pool_free(&system->pool);
  system->pool = pool;
  system->owed = source->owed;
  system->next_id = source->next_id;
  system->steps = source->steps;
}

void system_settle(ParticleSystem *system) { system->last_position = system->settings->position; }

static uint32_t key_for(const ParticleSystem *system, uint64_t purpose) {
  uint32_t own = random_stream(scramble(system->scene_seed), (uint64_t)system->settings->seed);
  return random_stream(own, purpose);
}

static bool run_rule(ParticleRule *rule, RuleCall call, Error *error) {
  if (!rule || !call.count) return true;
  call.system->in_rule = true;
  bool done = rule->run(rule, &call, error);
  call.system->in_rule = false;
  return done;
}

static size_t room_left(const ParticleSystem *system) {
  size_t max = (size_t)system->settings->max;
  return max - MIN(max, system->pool.count);
}

// If the spawn rule fails, none of the brood stays.
static bool give_birth(ParticleSystem *system, Brood brood, Error *error) {
  Pool *pool = &system->pool;
  size_t first = pool->count;
  if (!pool_reserve(pool, first + brood.count, (size_t)system->settings->max, error)) return false;
  brood.first_id = system->next_id;
  brood.key = key_for(system, KEY_FOR_SETTINGS);
  system->next_id += (int64_t)brood.count;
  birth_append(pool, &system->settings->birth, &brood, system->workers);
  RuleCall call = {system, first, brood.count, 0, key_for(system, KEY_FOR_SPAWN)};
  if (run_rule(system->settings->spawn, call, error)) return true;
  pool->count = first;
  return false;
}

bool system_emit(ParticleSystem *system, size_t count, Error *error) {
  if (system->in_rule) return fail(error, "an emitter cannot emit from inside its own rule");
  size_t first = system->pool.count;
  Brood brood = {.count = MIN(count, room_left(system)), .first_place = system->settings->position};
  if (!give_birth(system, brood, error)) return false;
  pool_bury(&system->pool, first, system->workers);
  return true;
}

// The births that the rate calls for in one step.
typedef struct Schedule {
  double left;             // how many
  double oldest, interval; // the next one's age at the end of the step; the time between two
  vec3s end, velocity;     // of the emitter
} Schedule;

static Schedule schedule_births(ParticleSystem *system, double dt) {
  double rate = widen_decimal(system->settings->rate), earned = system->owed + rate * dt;
  // The margin keeps a birth that falls on the end of a step from slipping into the next.
  double due = floor(earned + 1e-7);
  vec3s end = system->settings->position;
  Schedule schedule = {due, dt - (1 - system->owed) / rate, 1 / rate, end,
                       glms_vec3_divs(glms_vec3_sub(end, system->last_position), (float)dt)};
  system->owed = earned - due;
  return schedule;
}

static void pass_over(Schedule *schedule, double count) {
  schedule->left -= count;
  schedule->oldest -= count * schedule->interval;
}

// Births that do not happen still use up their ids, so the rest are the same at any frame rate.
static void skip_births(ParticleSystem *system, Schedule *schedule, double count) {
  count = CLAMP(count, 0, schedule->left);
  system->next_id += (int64_t)count;
  pass_over(schedule, count);
}

static bool next_brood(ParticleSystem *system, Schedule *schedule, Error *error) {
  size_t first = system->pool.count;
  Brood brood = {
      .count = (size_t)MIN(schedule->left, (double)room_left(system)),
      .first_place = glms_vec3_muladds(schedule->velocity, (float)-schedule->oldest, schedule->end),
      .stride = glms_vec3_scale(schedule->velocity, (float)schedule->interval),
  };
  if (!give_birth(system, brood, error)) return false;
  motion_catch_up(&system->pool, system->settings->forces, first, schedule->oldest,
                  schedule->interval);
  pool_bury(&system->pool, first, system->workers);
  pass_over(schedule, (double)brood.count);
  return true;
}

static bool emit_at_rate(ParticleSystem *system, double dt, Error *error) {
  if (system->settings->rate == 0 || dt == 0) return true;
  Schedule schedule = schedule_births(system, dt);
  if (!system->settings->spawn) { // which could lengthen a life
    double outlived = schedule.oldest - system->settings->birth.life.max;
    skip_births(system, &schedule, floor(outlived / schedule.interval));
  }
  while (schedule.left > 0 && room_left(system))
    if (!next_brood(system, &schedule, error)) return false;
  skip_births(system, &schedule, schedule.left);
  return true;
}

bool system_step(ParticleSystem *system, double dt, Meter *meter, Error *error) {
  uint32_t key = key_for(system, KEY_FOR_FIRST_STEP + system->steps++);
  if (system->settings->update) meter_switch(meter, STAGE_RULES);
  // Rounded as an age is, so that `p.age <= dt` holds on a particle's first step.
  RuleCall call = {system, 0, system->pool.count, widen_decimal((float)dt), key};
  if (!run_rule(system->settings->update, call, error)) return false;
  meter_switch(meter, STAGE_MOTION);
  motion_advance(&system->pool, system->settings->forces, dt, system->workers);
  pool_bury(&system->pool, 0, system->workers);
  meter_switch(meter, STAGE_BIRTHS);
  bool done = emit_at_rate(system, dt, error);
  system_settle(system);
  return done;
}
