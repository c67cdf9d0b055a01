#include "particles/trail.h"

static int ring_size(const ParticleSystem *system) { return system->pool.hidden_count / 3; }

static double interval_of(const ParticleSystem *system) {
  return (double)system->settings->trail_length / system->settings->trail_segments;
}

static int column_of(const ParticleSystem *system, int64_t sample) {
  int size = ring_size(system);
  return system->pool.field_count + 3 * (int)((sample % size + size) % size);
}

// Samples from before a particle's birth are its birthplace.
void trail_start(ParticleSystem *system, size_t first, const Ages *ages) {
  const Pool *pool = &system->pool;
  for (int back = 0; back < ring_size(system); back++) {
    int64_t sample = system->trail_samples - back;
    double ago = system->time - (double)sample * interval_of(system);
    for (size_t at = first; at < pool->count; at++) {
      vec3s place = pool_vector(pool, FIELD_X, at), velocity = pool_vector(pool, FIELD_VX, at);
      double flown = age_among(ages, at - first) - ago;
      if (flown > 0) motion_rewind(system->settings->forces, -flown, &place, &velocity);
      pool_put_vector(pool, column_of(system, sample), at, place);
    }
  }
}

void trail_reshape(ParticleSystem *system) {
  int segments = system->settings->path ? 0 : system->settings->trail_segments;
  pool_set_hidden(&system->pool, segments ? 3 * (segments + 1) : 0);
  if (!segments) return;
  system->trail_samples = (int64_t)(system->time / interval_of(system));
  trail_start(system, 0, &(Ages){0});
}

void trail_record(ParticleSystem *system) {
  if (!ring_size(system)) return;
  const Pool *pool = &system->pool;
  int64_t last = (int64_t)(system->time / interval_of(system));
  for (int64_t sample = MAX(system->trail_samples, last - ring_size(system)) + 1; sample <= last;
       sample++) {
    double ago = system->time - (double)sample * interval_of(system);
    motion_places_before(pool, system->settings->forces, ago, column_of(system, sample));
  }
  system->trail_samples = last;
}

// How far the clock is between the last sample and the next.
static float phase_of(const ParticleSystem *system) {
  return (float)(system->time / interval_of(system) - (double)system->trail_samples);
}

vec3s trail_point(const ParticleSystem *system, size_t at, int point) {
  const Pool *pool = &system->pool;
  if (point == 0) return pool_vector(pool, FIELD_X, at);
  vec3s place = pool_vector(pool, column_of(system, system->trail_samples - point + 1), at);
  if (point < ring_size(system)) return place;
  return glms_vec3_lerp(place, trail_point(system, at, point - 1), phase_of(system));
}

float trail_share(const ParticleSystem *system, int point) {
  return CLAMP(((float)point - 1 + phase_of(system)) / (float)system->settings->trail_segments, 0,
               1);
}
