#include "particles/birth.h"

enum { BIRTHS_PER_TASK = 2048 };

// Each setting has draws of its own, so that changing one leaves the others' values as they were.
enum {
  DRAWS_FOR_SHAPE = FIELD_CUSTOM + CUSTOM_FIELDS_MAX,
  DRAWS_FOR_HEADING = DRAWS_FOR_SHAPE + 16,
  DRAW_FOR_ANIMATION = DRAWS_FOR_HEADING + 16,
};

typedef struct Delivery {
  const Pool *pool;
  const BirthSettings *settings;
  const Brood *brood;
  Axes shape_axes, heading_axes;
  float cap_height;
} Delivery;

// Written so that an infinite life stays infinite.
static float within(Range range, uint32_t stream, uint32_t draw) {
  if (range.min == range.max) return range.min;
  return range.min + (range.max - range.min) * random_unit(stream, draw);
}

static vec3s heading_from(const Delivery *delivery, vec3s normal, uint32_t stream) {
  Axes axes = delivery->heading_axes;
  float outward = delivery->settings->outward;
  if (outward != 0 && !vec3_is_zero(normal)) {
    vec3s middle =
        glms_vec3_muladds(normal, outward, glms_vec3_scale(axes.ahead, 1 - fabsf(outward)));
    if (!vec3_is_zero(middle)) axes = axes_around(middle);
  }
  return direction_on_cap(&axes, delivery->cap_height, &(Dice){stream, DRAWS_FOR_HEADING});
}

static void launch(const Delivery *delivery, size_t at, Origin origin, uint32_t stream) {
  const Pool *pool = delivery->pool;
  const BirthSettings *settings = delivery->settings;
  Spot spot = shape_spot(&settings->shape, &delivery->shape_axes, &(Dice){stream, DRAWS_FOR_SHAPE});
  vec3s heading = heading_from(delivery, spot.normal, stream);
  if (settings->normals == NORMALS_FROM_VELOCITY || vec3_is_zero(spot.normal))
    spot.normal = heading;
  if (delivery->brood->turn) {
    spot.offset = glms_mat3_mulv(*delivery->brood->turn, spot.offset);
    spot.normal = glms_mat3_mulv(*delivery->brood->turn, spot.normal);
    heading = glms_mat3_mulv(*delivery->brood->turn, heading);
  }
  vec3s velocity = glms_vec3_scale(heading, within(settings->speed, stream, FIELD_VX));
  pool_put_vector(pool, FIELD_X, at, glms_vec3_add(origin.place, spot.offset));
  pool_put_vector(pool, FIELD_VX, at,
                  glms_vec3_muladds(origin.velocity, settings->inherit, velocity));
  pool_put_vector(pool, FIELD_NX, at, spot.normal);
  Color own = settings->color, parent = settings->inherit_color ? origin.color : COLOR_WHITE;
  pool_field(pool, FIELD_R)[at] = own.r * spot.color.r * parent.r;
  pool_field(pool, FIELD_G)[at] = own.g * spot.color.g * parent.g;
  pool_field(pool, FIELD_B)[at] = own.b * spot.color.b * parent.b;
  pool_field(pool, FIELD_A)[at] = own.a;
}

static float first_frame(const BirthSettings *settings, uint32_t stream) {
  float frame = within((Range){settings->frame.min, settings->frame.max + 1}, stream, FIELD_FRAME);
  int animation = (int)within((Range){0, (float)settings->animations}, stream, DRAW_FOR_ANIMATION);
  return MIN((float)(int32_t)frame, settings->frame.max) +
         (float)(MIN(animation, settings->animations - 1) * settings->animation_length);
}

static void deliver_one(const Delivery *delivery, size_t number) {
  const Pool *pool = delivery->pool;
  const Brood *brood = delivery->brood;
  const BirthSettings *settings = delivery->settings;
  size_t at = pool->count + number;
  int64_t id = pool_ids(pool)[at] = brood->first_id + (int64_t)number;
  uint32_t stream = random_stream(brood->key, (uint64_t)id);
  Origin origin = brood->origins ? brood->origins[number] : brood->first;
  origin.place = glms_vec3_muladds(brood->stride, (float)number, origin.place);
  launch(delivery, at, origin, stream);
  pool_field(pool, FIELD_LIFE)[at] = within(settings->life, stream, FIELD_LIFE);
  pool_field(pool, FIELD_SIZE)[at] = within(settings->size, stream, FIELD_SIZE);
  pool_field(pool, FIELD_ROTATION)[at] = within(settings->rotation, stream, FIELD_ROTATION);
  pool_field(pool, FIELD_SPIN)[at] = within(settings->spin, stream, FIELD_SPIN);
  pool_field(pool, FIELD_FRAME)[at] = first_frame(settings, stream);
}

static void fill(const Pool *pool, int field, size_t first, size_t count, float value) {
  float *column = pool_field(pool, field) + pool->count + first;
  for (size_t i = 0; i < count; i++) column[i] = value;
}

static void deliver(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Delivery *delivery = context;
  const CustomFields *fields = &delivery->settings->fields;
  for (size_t number = first; number < first + count; number++) deliver_one(delivery, number);
  fill(delivery->pool, FIELD_AGE, first, count, 0);
  for (int i = 0; i < fields->count; i++)
    fill(delivery->pool, FIELD_CUSTOM + i, first, count, fields->defaults[i]);
}

void birth_append(Pool *pool, const BirthSettings *settings, const Brood *brood, Workers *workers) {
  float half_chord = sinf(MIN(settings->spread, GLM_PIf) / 2);
  Delivery delivery = {pool,
                       settings,
                       brood,
                       shape_axes(&settings->shape, settings->direction),
                       axes_around(settings->direction),
                       2 * half_chord * half_chord};
  workers_run(workers, deliver, &delivery, brood->count, BIRTHS_PER_TASK);
  pool->count += brood->count;
}
