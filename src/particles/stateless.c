#include "particles/stateless.h"

#include <string.h>

#include "particles/emission.h"
#include "particles/offspring.h"

void stateless_free(ParticleSystem *system) {
  for (int i = 0; i < FLOCK_COUNT; i++) {
    pool_free(&system->flocks[i].pool);
    release(system->flocks[i].copy);
  }
  glsl_kernel_free(&system->path);
}

void stateless_clear(ParticleSystem *system) {
  for (int i = 0; i < FLOCK_COUNT; i++) system->flocks[i].pool.count = 0;
  system->stream_is_stale = true;
  if (system->settings->path) system->started = system->time;
}

static bool same_bytes(const void *a, const void *b, size_t size) {
  return memcmp(a, b, size) == 0;
}

void stateless_follow(ParticleSystem *system, const SystemSettings *old) {
  const SystemSettings *now = system->settings;
  const Timing *a = &now->timing, *b = &old->timing;
  Flock *stream = &system->flocks[FLOCK_STREAM];
  if (b->emitting && (!a->emitting || (a->rate == 0 && b->rate > 0)))
    stream->end = MIN(stream->end, system->time);
  if (!a->emitting || a->rate == 0) return;
  if (!b->emitting || b->rate == 0) system->started = system->time;
  bool turned = now->space == SPACE_WORLD && !glms_vec3_eqv(now->orientation, old->orientation);
  system->stream_is_stale |= turned || !b->emitting || a->rate != b->rate || a->delay != b->delay ||
                             a->duration != b->duration || a->repeats != b->repeats ||
                             now->max != old->max || now->seed != old->seed ||
                             now->spawn != old->spawn ||
                             !same_bytes(&now->birth, &old->birth, sizeof now->birth);
}

static void swap_pools(ParticleSystem *system, Flock *flock) {
  Pool own = system->pool;
  system->pool = flock->pool;
  flock->pool = own;
}

static float longest_life(const Pool *pool) {
  float longest = 0;
  for (size_t i = 0; i < pool->count; i++)
    longest = fmaxf(longest, pool_field(pool, FIELD_LIFE)[i]);
  return longest;
}

void stateless_open_bursts(ParticleSystem *system) {
  Flock *flock = &system->flocks[FLOCK_BURSTS];
  float *ages = pool_field(&flock->pool, FIELD_AGE);
  for (size_t i = 0; i < flock->pool.count; i++) ages[i] += (float)(system->time - flock->epoch);
  flock->epoch = system->time;
  pool_find_dead(&flock->pool, 0);
  pool_remove_dead(&flock->pool, system->workers);
  swap_pools(system, flock);
}

void stateless_close_bursts(ParticleSystem *system, size_t first, const Ages *ages) {
  Flock *flock = &system->flocks[FLOCK_BURSTS];
  swap_pools(system, flock);
  for (size_t at = first; at < flock->pool.count; at++)
    pool_field(&flock->pool, FIELD_AGE)[at] = (float)age_among(ages, at - first);
  flock->longest_life = longest_life(&flock->pool);
  flock->version++;
}

// Ids are those of the first round, so that they are the same whenever the stream is made.
static bool make_stream(ParticleSystem *system, Flock *flock, double seconds, Error *error) {
  const SystemSettings *settings = system->settings;
  double wanted = MIN(ceil(settings->timing.rate * seconds), settings->max);
  int64_t next_id = system->next_id;
  flock->pool.count = 0;
  swap_pools(system, flock);
  system->next_id = 1 << 30;
  bool done = emission_give_birth(system, emission_brood(system, (size_t)wanted), error);
  offspring_of_requests(system, system->pool.count, &(Ages){0});
  system->next_id = next_id;
  swap_pools(system, flock);
  flock->longest_life = longest_life(&flock->pool);
  return done;
}

bool stateless_keep_stream(ParticleSystem *system, double start, double end, Error *error) {
  const SystemSettings *settings = system->settings;
  Flock *flock = &system->flocks[FLOCK_STREAM];
  if (!system->stream_is_stale || !settings->timing.emitting || settings->timing.rate == 0)
    return true;
  system->stream_is_stale = false;
  flock->version++;
  double life = settings->birth.life.max, rate = settings->timing.rate;
  if (!make_stream(system, flock, MIN(life, end - start), error) ||
      (flock->longest_life > life &&
       !make_stream(system, flock, MIN(flock->longest_life, end - start), error)))
    return false;
  double count = (double)flock->pool.count, period = MAX(count / rate, flock->longest_life);
  bool cycles = period < end - start;
  // If `max` is too few for the rate, the births are spread out and leave no gap.
  double interval = cycles ? period / count : 1 / rate;
  for (size_t i = 0; i < flock->pool.count; i++)
    pool_field(&flock->pool, FIELD_AGE)[i] = (float)(-(double)(i + 1) * interval);
  flock->epoch = start;
  flock->end = end;
  flock->period = cycles ? period : 0;
  flock->home = settings->position;
  return true;
}

bool stateless_translate(ParticleSystem *system, Error *error) {
  ParticleRule *path = system->settings->path;
  RuleCall call = {system, .key = system_key(system, KEY_FOR_PATH)};
  return !path || path->translate(path, &call, &system->path, error);
}

FlockClock flock_clock(const ParticleSystem *system, const Flock *flock) {
  double elapsed = system->time - flock->epoch, period = flock->period;
  FlockClock clock = {
      (float)(period > 0 && elapsed > period ? period + fmod(elapsed, period) : elapsed),
      .period = (float)period};
  if (flock != &system->flocks[FLOCK_STREAM]) return clock;
  clock.youngest = (float)MAX(system->time - flock->end - 1e-5, 0);
  if (system->settings->space == SPACE_WORLD)
    clock.shift = glms_vec3_sub(system->settings->position, flock->home);
  return clock;
}

size_t flock_drawn_count(const ParticleSystem *system, const Flock *flock) {
  size_t count = flock->pool.count;
  bool is_stream = flock == &system->flocks[FLOCK_STREAM];
  if (!count || system->time - (is_stream ? flock->end : flock->epoch) >= flock->longest_life)
    return 0;
  double born = is_stream
                    ? (system->time - flock->epoch) / -pool_field(&flock->pool, FIELD_AGE)[0] + 0.01
                    : INFINITY;
  return (size_t)CLAMP(born, 0, (double)count);
}

// Negative if the particle is not alive.
static float age_now(const Flock *flock, FlockClock clock, size_t at) {
  float age = pool_field(&flock->pool, FIELD_AGE)[at] + clock.elapsed;
  if (clock.period > 0 && age >= clock.period) age -= clock.period;
  return age >= clock.youngest && age < pool_field(&flock->pool, FIELD_LIFE)[at] ? age : -1;
}

size_t stateless_count(const ParticleSystem *system) {
  size_t count = 0;
  for (const Flock *flock = system->flocks; flock < system->flocks + FLOCK_COUNT; flock++) {
    FlockClock clock = flock_clock(system, flock);
    for (size_t at = 0; at < flock->pool.count; at++) count += age_now(flock, clock, at) >= 0;
  }
  return count;
}

static void copy_living(Pool *pool, const Flock *flock, FlockClock clock) {
  for (size_t at = 0; at < flock->pool.count; at++) {
    float age = age_now(flock, clock, at);
    if (age < 0) continue;
    size_t to = pool->count++;
    for (int field = 0; field < pool->field_count; field++)
      if (field != FIELD_ID) pool_field(pool, field)[to] = pool_field(&flock->pool, field)[at];
    pool_ids(pool)[to] = pool_ids(&flock->pool)[at];
    pool_field(pool, FIELD_AGE)[to] = age;
    pool_put_vector(pool, FIELD_X, to, glms_vec3_add(pool_vector(pool, FIELD_X, to), clock.shift));
  }
}

bool stateless_evaluate(ParticleSystem *system, Error *error) {
  Pool *pool = &system->pool;
  size_t count = stateless_count(system);
  if (system->in_rule)
    return fail(error, "a path's particles cannot be read from inside its rules");
  pool->count = 0;
  if (!pool_reserve(pool, count, count, error)) return false;
  for (int i = 0; i < FLOCK_COUNT; i++)
    copy_living(pool, &system->flocks[i], flock_clock(system, &system->flocks[i]));
  RuleCall call = {system, 0, count, 0, system_key(system, KEY_FOR_PATH)};
  return system_run_rule(system->settings->path, call, error);
}
