// Where each particle has been. Places are sampled at fixed moments of the emitter's clock, which
// are the same for all its particles, into a ring of hidden columns in the pool.
#pragma once

#include "particles/system.h"

// Fits the pool to the settings. Every trail starts afresh.
void trail_reshape(ParticleSystem *system);
// For new particles, before they move by their ages.
void trail_start(ParticleSystem *system, size_t first, const Ages *ages);
// After the particles have moved.
void trail_record(ParticleSystem *system);

// Points run from 0, the particle itself, to `trail_segments` + 1, which is `trail_length` ago.
vec3s trail_point(const ParticleSystem *system, size_t at, int point);
// How long ago a point was, as a share of the trail's length.
float trail_share(const ParticleSystem *system, int point);
