// An emitter with a `path`. Its particles never change after birth, so they are uploaded once.
//
// Those of the rate are one flock, made in advance: enough for one lifetime, after which each is
// born again. Those of bursts are another, which changes only when one is added.
#pragma once

#include "particles/system.h"

void stateless_free(ParticleSystem *system);
void stateless_clear(ParticleSystem *system);
void stateless_follow(ParticleSystem *system, const SystemSettings *old);

// Between these two, the system's pool is the flock of bursts, and births are added to it.
void stateless_open_bursts(ParticleSystem *system);
void stateless_close_bursts(ParticleSystem *system, size_t first, const Ages *ages);
// Makes the stream again if a setting has changed. It runs from `start` to `end`.
bool stateless_keep_stream(ParticleSystem *system, double start, double end, Error *error);

// Reads what the path has captured again.
bool stateless_translate(ParticleSystem *system, Error *error);

// As shaders/path_record.glsl takes them.
typedef struct FlockClock {
  float elapsed, period;
  float youngest; // any younger was due after the births had ended
  vec3s shift;    // that the emitter has moved by
} FlockClock;

FlockClock flock_clock(const ParticleSystem *system, const Flock *flock);
// How many need drawing, from the first on. Some of them may be dead.
size_t flock_drawn_count(const ParticleSystem *system, const Flock *flock);

// These two go through every particle. The second fills the system's pool with the living, as the
// path would draw them.
size_t stateless_count(const ParticleSystem *system);
bool stateless_evaluate(ParticleSystem *system, Error *error);
