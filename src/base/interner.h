// Numbers distinct fixed-size keys 0, 1, 2... in the order they are first seen.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/memory.h"

// Start with {.key_size = ...}, a multiple of four. Keys must have no padding.
typedef struct Interner {
  size_t key_size, count;
  Array(unsigned char) keys;
  uint32_t *buckets; // a key's number plus one, or zero
  size_t bucket_count;
} Interner;

// Returns the key's number. A key is new if that equals the count before the call.
int intern(Interner *interner, const void *key);
// Forgets the keys and keeps the memory.
void interner_clear(Interner *interner);
void interner_free(Interner *interner);

static inline const void *interned_key(const Interner *interner, int number) {
  return interner->keys.items + (size_t)number * interner->key_size;
}
