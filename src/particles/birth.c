#include "particles/birth.h"

enum { BIRTHS_PER_TASK = 2048 };

// Each setting has draws of its own, so that changing one leaves the others' values as they were.
enum { DRAWS_FOR_SHAPE = FIELDS_MAX, DRAWS_FOR_HEADING = DRAWS_FOR_SHAPE + 16 };

typedef struct Delivery {
  const Pool *pool;
  const BirthSettings *settings;
  const Brood *brood;
  Axes axes;
  float cap_height;
} Delivery;

// Written so that an infinite life stays infinite.
static float within(Range range, uint32_t stream, uint32_t draw) {
  if (range.min == range.max) return range.min;
  return range.min + (range.max - range.min) * random_unit(stream, draw);
}

static void put_vector(const Pool *pool, int field, size_t at, vec3s value) {
  for (int axis = 0; axis < 3; axis++) pool_field(pool, field + axis)[at] = value.raw[axis];
}

static void launch(const Delivery *delivery, size_t number, uint32_t stream) {
  const Pool *pool = delivery->pool;
  const Brood *brood = delivery->brood;
  size_t at = pool->count + number;
  vec3s offset =
      shape_point(&delivery->settings->shape, &delivery->axes, &(Dice){stream, DRAWS_FOR_SHAPE});
  vec3s heading =
      direction_on_cap(&delivery->axes, delivery->cap_height, &(Dice){stream, DRAWS_FOR_HEADING});
  vec3s origin = glms_vec3_muladds(brood->stride, (float)number, brood->first_place);
  float speed = within(delivery->settings->speed, stream, FIELD_VX);
  put_vector(pool, FIELD_X, at, glms_vec3_add(origin, offset));
  put_vector(pool, FIELD_VX, at, glms_vec3_scale(heading, speed));
  put_vector(pool, FIELD_NX, at, vec3_is_zero(offset) ? heading : vec3_unit(offset));
}

static void deliver_one(const Delivery *delivery, size_t number) {
  const Pool *pool = delivery->pool;
  const BirthSettings *settings = delivery->settings;
  size_t at = pool->count + number;
  int64_t id = pool_ids(pool)[at] = delivery->brood->first_id + (int64_t)number;
  uint32_t stream = random_stream(delivery->brood->key, (uint64_t)id);
  launch(delivery, number, stream);
  pool_field(pool, FIELD_LIFE)[at] = within(settings->life, stream, FIELD_LIFE);
  pool_field(pool, FIELD_SIZE)[at] = within(settings->size, stream, FIELD_SIZE);
  pool_field(pool, FIELD_ROTATION)[at] = within(settings->rotation, stream, FIELD_ROTATION);
  pool_field(pool, FIELD_SPIN)[at] = within(settings->spin, stream, FIELD_SPIN);
  float frame = within((Range){settings->frame.min, settings->frame.max + 1}, stream, FIELD_FRAME);
  pool_field(pool, FIELD_FRAME)[at] = MIN((float)(int32_t)frame, settings->frame.max);
}

static void fill(const Pool *pool, int field, size_t first, size_t count, float value) {
  float *column = pool_field(pool, field) + pool->count + first;
  for (size_t i = 0; i < count; i++) column[i] = value;
}

static void deliver(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Delivery *delivery = context;
  const Pool *pool = delivery->pool;
  const BirthSettings *settings = delivery->settings;
  for (size_t number = first; number < first + count; number++) deliver_one(delivery, number);
  fill(pool, FIELD_AGE, first, count, 0);
  fill(pool, FIELD_R, first, count, settings->color.r);
  fill(pool, FIELD_G, first, count, settings->color.g);
  fill(pool, FIELD_B, first, count, settings->color.b);
  fill(pool, FIELD_A, first, count, settings->color.a);
  for (int i = 0; i < settings->fields.count; i++)
    fill(pool, FIELD_CUSTOM + i, first, count, settings->fields.defaults[i]);
}

void birth_append(Pool *pool, const BirthSettings *settings, const Brood *brood, Workers *workers) {
  float half_chord = sinf(MIN(settings->spread, GLM_PIf) / 2);
  Delivery delivery = {pool, settings, brood, axes_around(settings->direction),
                       2 * half_chord * half_chord};
  workers_run(workers, deliver, &delivery, brood->count, BIRTHS_PER_TASK);
  pool->count += brood->count;
}
