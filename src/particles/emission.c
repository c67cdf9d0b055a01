#include "particles/emission.h"

#include "base/decimal.h"
#include "particles/offspring.h"
#include "particles/stateless.h"
#include "particles/trail.h"

// Keeps a birth that falls on the end of a step from slipping into the next.
static const double margin = 1e-7;

void emission_restart(ParticleSystem *system) {
  system->started = system->time;
  system->fired = -INFINITY;
  system->owed = 0;
  system_jump(system);
  system->stream_is_stale = true;
}

static size_t room_left(const ParticleSystem *system) {
  size_t max = (size_t)system->settings->max;
  return max - MIN(max, system->pool.count);
}

Brood emission_brood(const ParticleSystem *system, size_t count) {
  bool is_local = system->settings->space == SPACE_LOCAL;
  return (Brood){count, .first = {is_local ? VEC3(0, 0, 0) : system->settings->position,
                                  system->velocity, COLOR_WHITE, 0}};
}

bool emission_give_birth(ParticleSystem *system, Brood brood, Error *error) {
  const SystemSettings *settings = system->settings;
  Pool *pool = &system->pool;
  size_t first = pool->count;
  if (!pool_reserve(pool, first + brood.count, (size_t)settings->max, error)) return false;
  bool turned = settings->space == SPACE_WORLD && !vec3_is_zero(settings->orientation);
  mat3s turn = turned ? system_turn(system) : glms_mat3_identity();
  brood.turn = turned ? &turn : NULL;
  brood.first_id = system->next_id;
  brood.key = system_key(system, KEY_FOR_SETTINGS);
  system->next_id += (int64_t)brood.count;
  birth_append(pool, &settings->birth, &brood, system->workers);
  RuleCall call = {system, first, brood.count, 0, system_key(system, KEY_FOR_SPAWN)};
  if (system_run_rule(settings->spawn, call, error)) return true;
  pool->count = first;
  offspring_of_requests(system, first, &(Ages){0});
  return false;
}

// The brood is born and brought to its ages at the end of the step.
static bool raise(ParticleSystem *system, Brood brood, const Ages *ages, Error *error) {
  bool is_stateless = system->settings->path; // which a rule could change
  if (is_stateless) stateless_open_bursts(system);
  size_t first = system->pool.count;
  brood.count = MIN(brood.count, room_left(system));
  bool done = emission_give_birth(system, brood, error);
  offspring_of_requests(system, first, ages);
  offspring_of_births(system, first, ages);
  if (is_stateless) {
    stateless_close_bursts(system, first, ages);
    return done;
  }
  trail_start(system, first, ages);
  motion_catch_up(&system->pool, system->settings->forces, first, ages);
  offspring_bury(system, first, INFINITY);
  return done;
}

bool emission_now(ParticleSystem *system, size_t count, Error *error) {
  if (system->in_rule)
    return fail(error,
                "an emitter cannot emit from inside its own rule, but emit_from(p, count) can");
  return raise(system, emission_brood(system, count), &(Ages){0}, error);
}

bool emission_of_pending(ParticleSystem *system, Error *error) {
  if (!system->pending.count || system->in_rule) return true;
  // These births may ask for more.
  __typeof__(system->pending) origins = system->pending;
  system->pending = (__typeof__(origins)){0};
  Ages ages = {.each = &origins.items->age, .stride = sizeof(Origin) / sizeof(float)};
  bool done = raise(system, (Brood){origins.count, .origins = origins.items}, &ages, error);
  if (system->pending.items) return array_free(&origins), done;
  origins.count = 0;
  system->pending = origins;
  return done;
}

// Births at even intervals within one step.
typedef struct Schedule {
  double left; // how many
  Ages ages;
} Schedule;

static void pass_over(Schedule *schedule, double count) {
  schedule->left -= count;
  schedule->ages.oldest -= count * schedule->ages.interval;
}

// Births that do not happen still use up their ids, so the rest are the same at any frame rate.
static void skip_births(ParticleSystem *system, Schedule *schedule, double count) {
  count = CLAMP(count, 0, schedule->left);
  system->next_id += (int64_t)fmod(count, 0x1p40);
  pass_over(schedule, count);
}

static bool raise_along_way(ParticleSystem *system, size_t count, const Ages *ages, Error *error) {
  Brood brood = emission_brood(system, count);
  brood.first.place = glms_vec3_muladds(system->velocity, (float)-ages->oldest, brood.first.place);
  brood.stride = glms_vec3_scale(system->velocity, (float)ages->interval);
  return raise(system, brood, ages, error);
}

// At `rate`, from `from` seconds ago until `until` seconds ago.
static bool stream(ParticleSystem *system, double rate, double *owed, double from, double until,
                   Error *error) {
  if (rate <= 0 || from <= until) return true;
  rate = MIN(rate, 1e12); // which only a leap by distance reaches
  double earned = *owed + rate * (from - until);
  Schedule schedule = {floor(earned + margin), {from - (1 - *owed) / rate, 1 / rate, NULL, 0}};
  *owed = earned - schedule.left;
  const SystemSettings *settings = system->settings;
  // A rule could lengthen a life, and what is born of a particle could outlast it.
  if (!settings->spawn && !settings->on_birth->system && !settings->on_death->system)
    skip_births(system, &schedule, floor((schedule.ages.oldest - settings->birth.life.max) * rate));
  // Even so, a long step has an end: of a flood of births, only the last are made.
  skip_births(system, &schedule, schedule.left - 4.0 * settings->max - 1e5);
  while (schedule.left > 0 && room_left(system)) {
    size_t count = (size_t)MIN(schedule.left, (double)room_left(system));
    if (!raise_along_way(system, count, &schedule.ages, error)) return false;
    pass_over(&schedule, (double)count);
  }
  skip_births(system, &schedule, schedule.left);
  return true;
}

// The firings of one burst that come later than `after`, in the cycle that began at `start`.
static bool fire(ParticleSystem *system, Burst burst, double start, double after, Error *error) {
  double first = start + widen_decimal(burst.time), interval = widen_decimal(burst.interval);
  double skipped = interval > 0 ? floor((after - first) / interval) : 0;
  for (int cycle = (int)CLAMP(skipped, 0, burst.cycles); cycle < burst.cycles; cycle++) {
    double time = first + cycle * interval;
    if (time > system->fired) break;
    Ages ages = {.oldest = MAX(system->time - time, 0)};
    if (time <= after) continue;
    // One that opens a run is where the emitter has been put, and not where it was before.
    bool done = time == system->started
                    ? raise(system, emission_brood(system, (size_t)burst.count), &ages, error)
                    : raise_along_way(system, (size_t)burst.count, &ages, error);
    if (!done) return false;
  }
  return true;
}

static bool fire_bursts(ParticleSystem *system, double start, Error *error) {
  enum { CYCLES_A_STEP_MAX = 1000 };
  const Timing *timing = &system->settings->timing;
  double after = system->fired, duration = widen_decimal(timing->duration);
  system->fired = system->time + margin;
  if (!timing->burst_count || !timing->emitting) return true;
  bool cycles = timing->repeats && isfinite(duration);
  int64_t last = cycles ? (int64_t)MAX((system->fired - start) / duration, 0) : 0;
  // A burst's own cycles may run on into the emitter's next.
  int64_t first = cycles ? (int64_t)MAX((after - start) / duration - 1, 0) : 0;
  for (int64_t cycle = MAX(first, last - CYCLES_A_STEP_MAX); cycle <= last; cycle++)
    for (int i = 0; i < timing->burst_count; i++)
      if (!fire(system, timing->bursts[i], start + (cycle ? (double)cycle * duration : 0), after,
                error))
        return false;
  return true;
}

static double start_of(const ParticleSystem *system) {
  return system->started + widen_decimal(system->settings->timing.delay);
}

static double end_of(const ParticleSystem *system) {
  const Timing *timing = &system->settings->timing;
  return timing->repeats ? INFINITY : start_of(system) + widen_decimal(timing->duration);
}

bool emission_step(ParticleSystem *system, double dt, Error *error) {
  const SystemSettings *settings = system->settings;
  double start = start_of(system), end = end_of(system);
  if (!fire_bursts(system, start, error)) return false;
  if (settings->path) return stateless_keep_stream(system, start, end, error);
  if (!settings->timing.emitting || dt == 0) return true;
  double from = MIN(system->time - start + margin, dt), until = MAX(system->time - end, 0);
  if (!stream(system, widen_decimal(settings->timing.rate), &system->owed, from, until, error))
    return false;
  if (settings->timing.per_distance == 0) return true;
  double speed = glms_vec3_distance(settings->position, system->last_position) / dt;
  return stream(system, settings->timing.per_distance * speed, &system->owed_for_distance, from,
                until, error);
}

bool emission_is_over(const ParticleSystem *system) {
  const Timing *timing = &system->settings->timing;
  if (!timing->emitting) return true;
  double last = timing->rate > 0 || timing->per_distance > 0 ? end_of(system) : -INFINITY;
  for (const Burst *burst = timing->bursts; burst < timing->bursts + timing->burst_count; burst++) {
    if (timing->repeats && isfinite(timing->duration)) return false;
    last = MAX(last, start_of(system) + burst->time + burst->interval * (float)(burst->cycles - 1));
  }
  return system->fired >= last;
}
