// Allocation and growable arrays. These are for bookkeeping and end the process when memory runs
// out. Storage whose size a scene chooses freely (pixels, particles) uses the C library directly
// and reports an Error.
#pragma once

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)

enum { CACHE_LINE = 64 };

void *allocate(size_t count, size_t size); // zeroed
void *allocate_aligned(size_t size);       // zeroed, on a cache line
void *duplicate(const void *bytes, size_t size);
char *duplicate_text(const char *text);
#define NEW(Type) ((Type *)allocate(1, sizeof(Type)))

static inline size_t round_up(size_t value, size_t multiple) {
  return (value + multiple - 1) / multiple * multiple;
}

// A zeroed Array is empty. The macros take its address and may evaluate it more than once.
#define Array(Type)                                                                                \
  struct {                                                                                         \
    Type *items;                                                                                   \
    size_t count, capacity;                                                                        \
  }

__attribute__((returns_nonnull)) void *array_grow(void *items, size_t *capacity, size_t needed,
                                                  size_t item_size);

#define array_reserve(array, needed)                                                               \
  ((void)((needed) > (array)->capacity || !(array)->items                                          \
              ? (array)->items = array_grow((array)->items, &(array)->capacity, (needed),          \
                                            sizeof(__typeof__(*(array)->items)))                   \
              : NULL))
// New items are not initialised.
#define array_resize(array, size) (array_reserve(array, size), (void)((array)->count = (size)))
#define array_push(array, ...)                                                                     \
  (array_reserve(array, (array)->count + 1),                                                       \
   (void)((array)->items[(array)->count] = (__VA_ARGS__)), (void)(array)->count++)
#define array_last(array) (&(array)->items[(array)->count - 1])
#define array_free(array)                                                                          \
  (free((array)->items), (array)->items = NULL, (void)((array)->count = (array)->capacity = 0))
// Gives a bitwise copy of an array storage of its own.
#define array_unshare(array)                                                                       \
  ((array)->items =                                                                                \
       duplicate((array)->items, (array)->count * sizeof(__typeof__(*(array)->items))),            \
   (void)((array)->capacity = (array)->count))
// The body must not grow the array.
#define array_each(item, array)                                                                    \
  for (__typeof__((array)->items + 0) item = (array)->items;                                       \
       (item) && (item) < (array)->items + (array)->count; (item)++)
