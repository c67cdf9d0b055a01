// Live particles, oldest first, with one array a field.
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/vector.h"
#include "base/workers.h"

typedef enum Field {
  FIELD_X,
  FIELD_Y,
  FIELD_Z,
  FIELD_VX,
  FIELD_VY,
  FIELD_VZ,
  FIELD_AGE,
  FIELD_LIFE,
  FIELD_SIZE,
  FIELD_ROTATION,
  FIELD_SPIN,
  FIELD_FRAME,
  FIELD_R,
  FIELD_G,
  FIELD_B,
  FIELD_A,
  FIELD_NX,
  FIELD_NY,
  FIELD_NZ,
  FIELD_ID,     // int64_t; every other field is a float
  FIELD_CUSTOM, // the first of the emitter's own
} Field;

enum {
  CUSTOM_FIELDS_MAX = 32,
  // A compiled rule sees its requests for other emitters' particles as further fields.
  FIELD_REQUESTS = FIELD_CUSTOM + CUSTOM_FIELDS_MAX,
  REQUESTS_MAX = 8,
  FIELDS_MAX = FIELD_REQUESTS + REQUESTS_MAX,
  TRAIL_SEGMENTS_MAX = 32,
  COLUMNS_MAX = FIELD_REQUESTS + 3 * (TRAIL_SEGMENTS_MAX + 1),
  PARTICLES_PER_TASK = 32768,
};

extern const char *const field_names[FIELD_CUSTOM];

typedef struct Pool {
  void *columns[COLUMNS_MAX];    // each with a kernel block to spare after `capacity`
  int field_count, hidden_count; // the hidden columns follow the fields
  size_t count, capacity;
  Array(uint32_t) dead; // working space
} Pool;

static inline float *pool_field(const Pool *pool, int field) { return pool->columns[field]; }
static inline int64_t *pool_ids(const Pool *pool) { return pool->columns[FIELD_ID]; }

// Three columns in a row.
static inline vec3s pool_vector(const Pool *pool, int first, size_t at) {
  return VEC3(pool_field(pool, first)[at], pool_field(pool, first + 1)[at],
              pool_field(pool, first + 2)[at]);
}

static inline void pool_put_vector(const Pool *pool, int first, size_t at, vec3s value) {
  for (int axis = 0; axis < 3; axis++) pool_field(pool, first + axis)[at] = value.raw[axis];
}

// Makes room for `needed` particles, and for some more, but never for more than `most`.
bool pool_reserve(Pool *pool, size_t needed, size_t most, Error *error);
void pool_free(Pool *pool);
// A column that fits the pool, with the same value for every particle.
float *pool_new_column(const Pool *pool, float value);

// Replaces the hidden columns with that many, whose contents are not set.
void pool_set_hidden(Pool *pool, int count);

// Lists in `dead` the particles from `first` on that have lived their life.
void pool_find_dead(Pool *pool, size_t first);
// The rest keep their order.
void pool_remove_dead(Pool *pool, Workers *workers);
