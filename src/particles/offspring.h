// Particles that are born of other particles. Their origins wait in the other system's `pending`
// until every system has taken its step, so the order of the emitters does not matter, and an
// emitter can be its own parent.
#pragma once

#include "particles/system.h"

// For the rule in progress: where its particles add up how many they ask of `target`, by their
// place in the pool. NULL if the rule has too many targets.
float *offspring_counts(ParticleSystem *system, ParticleSystem *target);

// These are for the particles from `first` on, which have not yet moved by their `ages`.
void offspring_of_requests(ParticleSystem *system, size_t first, const Ages *ages);
void offspring_of_births(ParticleSystem *system, size_t first, const Ages *ages);

// Removes the dead from `first` on. None died longer ago than `dt`.
void offspring_bury(ParticleSystem *system, size_t first, double dt);
