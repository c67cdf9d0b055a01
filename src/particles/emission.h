// When particles are born: by the rate, by distance, in bursts, on demand and of other particles.
#pragma once

#include "particles/system.h"

// Starts the delay, the duration and the bursts afresh.
void emission_restart(ParticleSystem *system);
// The births of the step that has just brought the clock to `system->time`.
bool emission_step(ParticleSystem *system, double dt, Error *error);
// Adds as many of `count` particles as there is room for.
bool emission_now(ParticleSystem *system, size_t count, Error *error);
// Gives birth to what other particles have asked for.
bool emission_of_pending(ParticleSystem *system, Error *error);
// Whether its timing has no more births in store.
bool emission_is_over(const ParticleSystem *system);

// Adds particles at age 0 to the system's pool and runs `spawn`. If that fails, none of them stays.
bool emission_give_birth(ParticleSystem *system, Brood brood, Error *error);
// Born at the emitter, as it is now.
Brood emission_brood(const ParticleSystem *system, size_t count);
