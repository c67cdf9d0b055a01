// Counter-based random numbers: a draw is a hash of who asks and how often they have asked. With
// no state to pass along, the result cannot depend on thread count or on the order of particles.
#pragma once

#include <stdint.h>

enum { RANDOM_BITS = 24 }; // as many as a float holds exactly

// A bijection on 32 bits, with the multipliers that Chris Wellons found for "lowbias32".
static inline uint32_t scramble(uint32_t x) {
  x = (x ^ (x >> 16)) * 0x7feb352dU;
  x = (x ^ (x >> 15)) * 0x846ca68bU;
  return x ^ (x >> 16);
}

// The stream of member `id` of the family `key`.
static inline uint32_t random_stream(uint32_t key, uint64_t id) {
  return scramble(scramble((uint32_t)id + 0x9e3779b9U) ^ (key + (uint32_t)(id >> 32)));
}

static inline uint32_t random_word(uint32_t stream, uint32_t draw) {
  return scramble(stream + draw * 0x9e3779b9U);
}

// In [0, 1).
static inline float random_unit(uint32_t stream, uint32_t draw) {
  return (float)(int32_t)(random_word(stream, draw) >> (32 - RANDOM_BITS)) * 0x1p-24F;
}
