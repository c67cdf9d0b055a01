// A stable radix sort of 32-bit keys that carry a 32-bit payload.
#pragma once

#include <stdint.h>
#include <string.h>

#include "base/memory.h"

typedef struct SortItem {
  uint32_t key, payload;
} SortItem;

typedef Array(SortItem) SortItems;

// Sorts by ascending key. `spare` is working space, kept so that repeated sorts allocate nothing.
void radix_sort(SortItems *items, SortItems *spare);

static inline float float_of_sort_key(uint32_t key) {
  float value;
  key ^= ((key >> 31) - 1) | 0x80000000U;
  memcpy(&value, &key, sizeof value);
  return value;
}

// A key that orders as the float does.
static inline uint32_t sort_key_of_float(float value) {
  uint32_t bits;
  value += 0.0F; // so that -0 ties with 0
  memcpy(&bits, &value, sizeof bits);
  return bits ^ ((0 - (bits >> 31)) | 0x80000000U);
}
