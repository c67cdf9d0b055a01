// A particle system with a look.
#pragma once

#include "particles/system.h"
#include "scene/curve.h"
#include "scene/member.h"

enum { EMITTERS_MAX = 100000 };

typedef enum CurveUse { CURVE_SIZE, CURVE_COLOR, CURVE_EMISSIVE, CURVE_COUNT } CurveUse;

typedef struct TrailLook {
  Material *material; // NULL for the emitter's own
  float width, taper, fade;
} TrailLook;

typedef struct ParticleLight {
  int count; // zero for none
  Color color;
  float intensity;
  vec3s attenuation;
} ParticleLight;

typedef struct EmitterSettings {
  const char *name;
  Look look;
  SystemSettings system;
  Curve *curves[CURVE_COUNT];
  float stretch, plays;
  bool align, ribbon;
  Choice sort;
  TrailLook trail;
  ParticleLight light;
  bool compile;
} EmitterSettings;

typedef struct Emitter {
  Member member;
  EmitterSettings settings;
  ParticleSystem system;
} Emitter;

static inline Emitter *emitter_of(const ParticleSystem *system) {
  return system ? (Emitter *)((const char *)system - offsetof(Emitter, system)) : NULL;
}

Emitter *emitter_create(Scene *scene);
void emitter_add(Emitter *emitter, Scene *scene, const EmitterSettings *settings);
void emitter_change(Emitter *emitter, const EmitterSettings *settings);
// Safe from inside a rule: the scene lets go of it in scene_sweep.
void emitter_remove(Emitter *emitter);

// Without going through the particles, so those of a path that are between two lives count too.
size_t emitter_drawn_count(const Emitter *emitter);
