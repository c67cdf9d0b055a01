#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

static void *or_die(void *memory) {
  if (memory) return memory;
  fputs("spritefx: out of memory\n", stderr);
  _Exit(1);
}

void *allocate(size_t count, size_t size) { return or_die(calloc(MAX(count, 1), size)); }

void *allocate_aligned(size_t size) {
  size = round_up(MAX(size, 1), CACHE_LINE);
  return memset(or_die(aligned_alloc(CACHE_LINE, size)), 0, size);
}

void *duplicate(const void *bytes, size_t size) {
  void *copy = or_die(malloc(MAX(size, 1)));
  return size ? memcpy(copy, bytes, size) : copy;
}

char *duplicate_text(const char *text) { return duplicate(text, strlen(text) + 1); }

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
  *capacity = MAX(needed, *capacity + *capacity / 2 + 8);
  return or_die(*capacity > SIZE_MAX / item_size ? NULL : realloc(items, *capacity * item_size));
}
