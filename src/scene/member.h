// What sprites, lights and emitters have in common. The scene owns one reference to each until it
// is removed; a script's handle may keep the husk for longer.
#pragma once

#include "base/shared.h"
#include "scene/material.h"

typedef struct Scene Scene;

typedef struct Member {
  Shared shared;
  Scene *scene; // NULL before it is added and after it is removed
} Member;

typedef enum Primitive { PRIMITIVE_QUAD, PRIMITIVE_GEOMETRY, PRIMITIVE_POINT } Primitive;
typedef enum FacingMode { FACING_CAMERA, FACING_UPRIGHT, FACING_FIXED } FacingMode;

typedef struct Facing {
  FacingMode mode;
  vec3s normal;
} Facing;

// How a sprite, or each particle of an emitter, is turned into pixels.
typedef struct Look {
  Material *material;
  Primitive primitive;
  Facing facing;
  vec2s pivot; // from the bottom left, as fractions of the size
  float frame_rate;
  bool loop, falloff, visible;
} Look;

static inline Look look_defaults(Material *material) {
  return (Look){.material = material, .pivot = {{0.5F, 0.5F}}, .loop = true, .visible = true};
}

// New settings only borrow their name. This gives them a copy, and frees the `old` one.
void take_name(const char **name, const char *old);
// Moves a user from one material to another; either may be NULL.
void swap_material(Scene *scene, Material *old, Material *next);
