// Perlin's gradient noise, with hashed gradients in place of a permutation table: it has no short
// period, and a loop over it vectorises.
#pragma once

#include <math.h>
#include <stdint.h>

#include "base/random.h"

// Noise of one or two coordinates is a slice that avoids the lattice, where the value is zero.
#define NOISE_SLICE_Y 0.37F
#define NOISE_SLICE_Z 0.61F

#define NOISE_INLINE static inline __attribute__((always_inline))

typedef struct NoiseAxis {
  uint32_t low, high; // hashes of the lattice planes on either side
  float offset, weight;
} NoiseAxis;

NOISE_INLINE NoiseAxis noise_axis(float position, uint32_t stride) {
  float cell = floorf(position), t = position - cell;
  uint32_t low = (uint32_t)(int32_t)(fabsf(cell) < 2e9F ? cell : 0) * stride;
  return (NoiseAxis){low, low + stride, t, t * t * t * (t * (t * 6 - 15) + 10)};
}

NOISE_INLINE float noise_slope(uint32_t bits) {
  return (float)(int32_t)(bits & 1023) * (2.0F / 1023) - 1;
}

NOISE_INLINE float noise_corner(uint32_t corner, float x, float y, float z) {
  uint32_t bits = scramble(corner + 0x2545f491U);
  return noise_slope(bits) * x + noise_slope(bits >> 10) * y + noise_slope(bits >> 20) * z;
}

NOISE_INLINE float noise_edge(NoiseAxis x, uint32_t row, float y, float z) {
  float low = noise_corner(row + x.low, x.offset, y, z);
  return low + (noise_corner(row + x.high, x.offset - 1, y, z) - low) * x.weight;
}

NOISE_INLINE float noise_face(NoiseAxis x, NoiseAxis y, uint32_t slab, float z) {
  float low = noise_edge(x, slab + y.low, y.offset, z);
  return low + (noise_edge(x, slab + y.high, y.offset - 1, z) - low) * y.weight;
}

// Smooth, in [-1, 1], with features about one unit wide; zero where all three are whole numbers.
NOISE_INLINE float noise(float px, float py, float pz) {
  NoiseAxis x = noise_axis(px, 0x8da6b343U), y = noise_axis(py, 0xd8163841U),
            z = noise_axis(pz, 0xcb1ab31fU);
  float low = noise_face(x, y, z.low, z.offset);
  float value = 1.25F * (low + (noise_face(x, y, z.high, z.offset - 1) - low) * z.weight);
  value = value > 1 ? 1 : value;
  return value < -1 ? -1 : value;
}
