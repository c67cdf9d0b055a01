// Reference counting for things with several owners. A Shared is the first member of its struct.
#pragma once

#include <stddef.h>

typedef struct Shared {
  size_t owners;
  void (*destroy)(void *object);
} Shared;

static inline Shared shared_by_one(void (*destroy)(void *)) { return (Shared){1, destroy}; }

// Both accept NULL.
static inline void *retain(void *object) {
  if (object) ((Shared *)object)->owners++;
  return object;
}

static inline void release(void *object) {
  Shared *shared = object;
  if (shared && --shared->owners == 0) shared->destroy(object);
}
