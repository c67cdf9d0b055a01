// A particle system with a look.
#pragma once

#include "particles/system.h"
#include "scene/member.h"

enum { CURVE_KEYS_MAX = 16 };

// Factors at evenly spaced moments of a particle's life. With no keys, they change nothing.
typedef struct Curve {
  int count;
  float keys[CURVE_KEYS_MAX];
} Curve;

typedef struct Gradient {
  int count;
  Color keys[CURVE_KEYS_MAX];
} Gradient;

typedef struct EmitterSettings {
  const char *name;
  Look look;
  SystemSettings system;
  Curve size_over_life;
  Gradient color_over_life;
  bool compile;
} EmitterSettings;

typedef struct Emitter {
  Member member;
  EmitterSettings settings;
  ParticleSystem system;
} Emitter;

Emitter *emitter_create(Scene *scene);
void emitter_add(Emitter *emitter, Scene *scene, const EmitterSettings *settings);
void emitter_change(Emitter *emitter, const EmitterSettings *settings);
// Safe from inside a rule: the scene lets go of it in scene_sweep.
void emitter_remove(Emitter *emitter);
