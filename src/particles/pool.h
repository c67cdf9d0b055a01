// Live particles, oldest first, with one array a field.
#pragma once

#include <stdint.h>

#include "base/error.h"
#include "base/memory.h"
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
  FIELDS_MAX = FIELD_CUSTOM + CUSTOM_FIELDS_MAX,
  PARTICLES_PER_TASK = 32768,
};

extern const char *const field_names[FIELD_CUSTOM];

typedef struct Pool {
  void *columns[FIELDS_MAX]; // each with a kernel block to spare after `capacity`
  int column_count;
  size_t count, capacity;
  Array(uint32_t) dead; // working space
} Pool;

static inline float *pool_field(const Pool *pool, int field) { return pool->columns[field]; }
static inline int64_t *pool_ids(const Pool *pool) { return pool->columns[FIELD_ID]; }

// Makes room for `needed` particles, and for some more, but never for more than `most`.
bool pool_reserve(Pool *pool, size_t needed, size_t most, Error *error);
void pool_free(Pool *pool);
// A column that fits the pool, with the same value for every particle.
float *pool_new_column(const Pool *pool, float value);

// Removes the particles from `first` on that have lived their life. The rest keep their order.
void pool_bury(Pool *pool, size_t first, Workers *workers);
