// Motion under constant acceleration and linear drag, dv/dt = a - drag * v, solved in closed
// form: one long step and many short ones end in the same place.
#pragma once

#include "base/vector.h"
#include "particles/pool.h"

typedef struct Forces {
  vec3s acceleration;
  float drag;
} Forces;

// Moves, turns and ages every particle by dt.
void motion_advance(Pool *pool, Forces forces, double dt, Workers *workers);

// How old new particles are by the end of the step: each `interval` younger than the one before,
// or else as `each` lists them, `stride` floats apart.
typedef struct Ages {
  double oldest, interval;
  const float *each;
  size_t stride;
} Ages;

static inline double age_among(const Ages *ages, size_t number) {
  return ages->each ? ages->each[number * ages->stride]
                    : MAX(ages->oldest - (double)number * ages->interval, 0);
}

// The same for the particles from `first` on, each by its own age.
void motion_catch_up(Pool *pool, Forces forces, size_t first, const Ages *ages);

// Takes one particle back in time, or forward by a negative time.
void motion_rewind(Forces forces, double seconds, vec3s *place, vec3s *velocity);
// Writes where every particle was that long ago into three columns.
void motion_places_before(const Pool *pool, Forces forces, double seconds, int first_column);
