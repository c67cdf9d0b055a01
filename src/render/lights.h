// The scene's lights in eye space, in a uniform buffer that is written only when they differ.
#pragma once

#include "gpu/gpu.h"
#include "scene/scene.h"

enum { LIGHTS_BINDING = 0 };

typedef struct LightRecord {
  vec4s place, color, specular, attenuation, beam;
} LightRecord;

typedef struct Lights {
  GLuint buffer;
  int count, shadow_count; // those that cast shadows come first
  bool has_spots;
  LightRecord uploaded[LIGHTS_MAX];
} Lights;

void lights_init(Lights *lights);
void lights_free(Lights *lights);
void lights_bind(const Lights *lights);
// It binds them too.
void lights_update(Lights *lights, const Scene *scene, const View *view, const Gpu *gpu);

static inline vec3s linear_rgb(Color color) {
  color = color_to_linear(color);
  return VEC3(color.r, color.g, color.b);
}
