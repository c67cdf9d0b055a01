#pragma once

#include "scene/member.h"

enum { LIGHTS_MAX = 128 };

typedef struct LightSettings {
  const char *name;
  bool directional, visible, shadows;
  vec3s position, direction, attenuation;
  Color color;
  OptionalColor specular;
  float intensity, spot, spot_softness; // `spot` is zero unless it is one
} LightSettings;

typedef struct Light {
  Member member;
  LightSettings settings;
} Light;

Light *light_create(void);
bool light_add(Light *light, Scene *scene, Error *error);
void light_change(Light *light, const LightSettings *settings);
void light_remove(Light *light);
