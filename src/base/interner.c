#include "base/interner.h"

#include <string.h>

#include "base/random.h"

static uint32_t hash(const unsigned char *key, size_t size) {
  uint32_t sum = 0;
  for (size_t at = 0; at < size; at += sizeof sum) {
    uint32_t word;
    memcpy(&word, key + at, sizeof word);
    sum = scramble(sum + word);
  }
  return sum;
}

static uint32_t *find_bucket(const Interner *interner, const void *key) {
  for (size_t at = hash(key, interner->key_size);; at++) {
    uint32_t *bucket = &interner->buckets[at & (interner->bucket_count - 1)];
    if (!*bucket || memcmp(interned_key(interner, (int)*bucket - 1), key, interner->key_size) == 0)
      return bucket;
  }
}

static void rehash(Interner *interner) {
  free(interner->buckets);
  interner->bucket_count = MAX(interner->bucket_count * 2, 64);
  interner->buckets = allocate(interner->bucket_count, sizeof(uint32_t));
  for (uint32_t i = 0; i < interner->count; i++)
    *find_bucket(interner, interned_key(interner, (int)i)) = i + 1;
}

int intern(Interner *interner, const void *key) {
  if (interner->count * 2 >= interner->bucket_count) rehash(interner);
  uint32_t *bucket = find_bucket(interner, key);
  if (!*bucket) {
    size_t end = interner->keys.count;
    array_resize(&interner->keys, end + interner->key_size);
    memcpy(interner->keys.items + end, key, interner->key_size);
    *bucket = (uint32_t)++interner->count;
  }
  return (int)*bucket - 1;
}

void interner_clear(Interner *interner) {
  if (interner->count) memset(interner->buckets, 0, interner->bucket_count * sizeof(uint32_t));
  interner->count = interner->keys.count = 0;
}

void interner_free(Interner *interner) {
  array_free(&interner->keys);
  free(interner->buckets);
  *interner = (Interner){.key_size = interner->key_size};
}
