#include "particles/pool.h"

#include <string.h>

#include "kernel/kernel.h"

const char *const field_names[FIELD_CUSTOM] = {
    "x",    "y",     "z", "vx", "vy", "vz", "age", "life", "size", "rotation",
    "spin", "frame", "r", "g",  "b",  "a",  "nx",  "ny",   "nz",   "id"};

static size_t field_size(int field) { return field == FIELD_ID ? sizeof(int64_t) : sizeof(float); }

static int column_count(const Pool *pool) { return pool->field_count + pool->hidden_count; }

static bool grow_column(Pool *pool, int field, size_t capacity) {
  size_t size = (capacity + KERNEL_BLOCK) * field_size(field);
  size_t used = pool->count * field_size(field);
  char *column = aligned_alloc(CACHE_LINE, round_up(size, CACHE_LINE));
  if (!column) return false;
  if (used) memcpy(column, pool->columns[field], used);
  // Further room is left alone, so that it takes no memory until there are particles in it.
  memset(column + used, 0, MIN(size - used, 1 << 16));
  free(pool->columns[field]);
  pool->columns[field] = column;
  return true;
}

bool pool_reserve(Pool *pool, size_t needed, size_t most, Error *error) {
  if (needed <= pool->capacity) return true;
  size_t capacity = MAX(needed, MIN(pool->capacity + pool->capacity / 2 + 32, most));
  for (int field = 0; field < column_count(pool); field++)
    if (!grow_column(pool, field, capacity))
      return fail(error, "not enough memory for %zu particles", capacity);
  pool->capacity = capacity;
  return true;
}

float *pool_new_column(const Pool *pool, float value) {
  float *column = allocate_aligned((pool->capacity + KERNEL_BLOCK) * sizeof(float));
  for (size_t i = 0; i < pool->count; i++) column[i] = value;
  return column;
}

void pool_set_hidden(Pool *pool, int count) {
  for (int i = 0; i < MAX(count, pool->hidden_count); i++) {
    void **column = &pool->columns[pool->field_count + i];
    free(*column);
    *column = i < count ? pool_new_column(pool, 0) : NULL;
  }
  pool->hidden_count = count;
}

void pool_free(Pool *pool) {
  for (int field = 0; field < column_count(pool); field++) free(pool->columns[field]);
  array_free(&pool->dead);
}

// Sixty steps of 1/60 add up to a little under 1 in single precision. Without this margin a life
// of one second would last a frame longer at some frame rates than at others.
static bool is_dead(float age, float life) { return !(age < life * 0.99999F); }

void pool_find_dead(Pool *pool, size_t first) {
  enum { GROUP = 32 };
  const float *age = pool_field(pool, FIELD_AGE), *life = pool_field(pool, FIELD_LIFE);
  pool->dead.count = 0;
  for (size_t start = first; start < pool->count; start += GROUP) {
    int any = 0; // this loop vectorises, and most groups end with it
    for (size_t i = 0; i < GROUP; i++) any |= is_dead(age[start + i], life[start + i]);
    if (!any) continue;
    array_reserve(&pool->dead, pool->dead.count + GROUP);
    size_t end = MIN(start + GROUP, pool->count), found = pool->dead.count;
    for (size_t i = start; i < end; i++) {
      pool->dead.items[found] = (uint32_t)i;
      found += is_dead(age[i], life[i]);
    }
    pool->dead.count = found;
  }
}

static void close_gaps(void *context, size_t first_field, size_t field_count, int worker) {
  (void)worker;
  const Pool *pool = context;
  const uint32_t *dead = pool->dead.items;
  for (size_t field = first_field; field < first_field + field_count; field++) {
    char *column = pool->columns[field];
    size_t size = field_size((int)field);
    for (size_t gap = 0; gap < pool->dead.count; gap++) {
      size_t start = dead[gap] + 1, end = gap + 1 < pool->dead.count ? dead[gap + 1] : pool->count;
      if (end > start)
        memmove(column + (start - gap - 1) * size, column + start * size, (end - start) * size);
    }
  }
}

void pool_remove_dead(Pool *pool, Workers *workers) {
  if (!pool->dead.count) return;
  size_t fields = (size_t)column_count(pool), moving = pool->count - pool->dead.items[0];
  workers_run(workers, close_gaps, pool, fields, moving > PARTICLES_PER_TASK / 2 ? 1 : fields);
  pool->count -= pool->dead.count;
}
