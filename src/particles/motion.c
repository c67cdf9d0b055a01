#include "particles/motion.h"

// After a time t: v' = v * kept + a * reach, and x' = x + v * reach + a * fall.
typedef struct Flight {
  float time, kept, reach, fall;
} Flight;

static Flight flight_for(double drag, double t) {
  double slowing = drag * t;
  if (fabs(slowing) < 1e-3) { // the closed form cancels here, so use its series
    double fall = t * t * (0.5 - slowing / 6 + slowing * slowing / 24), reach = t - drag * fall;
    return (Flight){(float)t, (float)(1 - drag * reach), (float)reach, (float)fall};
  }
  double kept = exp(-slowing), reach = (1 - kept) / drag;
  return (Flight){(float)t, (float)kept, (float)reach, (float)((t - reach) / drag)};
}

// Drag would otherwise shrink a speed into the denormal floats, which are slow to compute with.
static inline float without_creep(float speed) { return fabsf(speed) < 1e-18F ? 0 : speed; }

static inline void move_axis(float *restrict x, float *restrict v, size_t count, Flight flight,
                             float acceleration) {
  float fall = acceleration * flight.fall, gain = acceleration * flight.reach;
  for (size_t i = 0; i < count; i++) {
    x[i] += v[i] * flight.reach + fall;
    v[i] = without_creep(v[i] * flight.kept + gain);
  }
}

static inline void move(const Pool *pool, vec3s acceleration, Flight flight, size_t first,
                        size_t count) {
  for (int axis = 0; axis < 3; axis++)
    move_axis(pool_field(pool, FIELD_X + axis) + first, pool_field(pool, FIELD_VX + axis) + first,
              count, flight, acceleration.raw[axis]);
  float *restrict age = pool_field(pool, FIELD_AGE) + first;
  float *restrict rotation = pool_field(pool, FIELD_ROTATION) + first;
  const float *restrict spin = pool_field(pool, FIELD_SPIN) + first;
  for (size_t i = 0; i < count; i++) age[i] += flight.time;
  for (size_t i = 0; i < count; i++) rotation[i] += spin[i] * flight.time;
}

typedef struct Advance {
  const Pool *pool;
  vec3s acceleration;
  Flight flight;
} Advance;

static void advance_some(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Advance *advance = context;
  move(advance->pool, advance->acceleration, advance->flight, first, count);
}

void motion_advance(Pool *pool, Forces forces, double dt, Workers *workers) {
  Advance advance = {pool, forces.acceleration, flight_for(forces.drag, dt)};
  workers_run(workers, advance_some, &advance, pool->count, PARTICLES_PER_TASK);
}

void motion_catch_up(Pool *pool, Forces forces, size_t first, const Ages *ages) {
  if (ages->interval == 0 && !ages->each) {
    if (ages->oldest > 0)
      move(pool, forces.acceleration, flight_for(forces.drag, ages->oldest), first,
           pool->count - first);
    return;
  }
  for (size_t i = first; i < pool->count; i++)
    move(pool, forces.acceleration, flight_for(forces.drag, age_among(ages, i - first)), i, 1);
}

// Going back undoes the drag, which magnifies rounding; so it is followed only this far.
static Flight flight_back(Forces forces, double seconds) {
  return flight_for(forces.drag, -MIN(seconds, 8 / MAX(forces.drag, 1e-9)));
}

void motion_rewind(Forces forces, double seconds, vec3s *place, vec3s *velocity) {
  for (int axis = 0; axis < 3; axis++)
    move_axis(&place->raw[axis], &velocity->raw[axis], 1, flight_back(forces, seconds),
              forces.acceleration.raw[axis]);
}

void motion_places_before(const Pool *pool, Forces forces, double seconds, int first_column) {
  Flight flight = flight_back(forces, seconds);
  for (int axis = 0; axis < 3; axis++) {
    const float *x = pool_field(pool, FIELD_X + axis), *v = pool_field(pool, FIELD_VX + axis);
    float *restrict before = pool_field(pool, first_column + axis);
    float fall = forces.acceleration.raw[axis] * flight.fall;
    for (size_t i = 0; i < pool->count; i++) before[i] = x[i] + v[i] * flight.reach + fall;
  }
}
