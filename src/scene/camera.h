// The camera and the world settings: a scene has one of each.
#pragma once

#include "base/color.h"
#include "base/vector.h"

typedef struct Camera {
  FarPoint position, target; // so that it moves smoothly far from the origin
  float fov, ortho;          // a perspective camera's `ortho` is zero
  float near, far;
} Camera;

typedef enum ToneMapping {
  TONE_MAPPING_NONE,
  TONE_MAPPING_REINHARD,
  TONE_MAPPING_ACES,
  TONE_MAPPING_SOFT
} ToneMapping;

// A switch whose default follows from other settings.
typedef enum Choice { CHOICE_AUTOMATIC, CHOICE_NO, CHOICE_YES } Choice;

typedef struct Sky {
  bool given;
  Color zenith, horizon;
  float sun; // its angular radius
} Sky;

typedef struct Fog {
  float start, end;
  Choice choice;
} Fog;

typedef struct World {
  Sky sky;
  Fog fog;
  Color background, ambient;
  bool linear;
  float bloom, bloom_threshold, bloom_spread, exposure;
  float min_fps; // zero for none
  ToneMapping tone_mapping;
} World;

// A camera and the picture that it fills.
typedef struct View {
  int width, height;
  FarPoint eye;
  vec3s right, up, forward;
  mat3s billboard; // in eye space: the axes of a sprite that faces the real camera
  mat4s world_to_eye, projection, inverse_projection;
} View;

typedef struct Ray {
  vec3s origin, direction;
} Ray;

Camera camera_defaults(void);
bool camera_equals(const Camera *a, const Camera *b);
View camera_view(const Camera *camera, int width, int height);
// Of the eye's mirror image in a level plane. Points on the plane keep their place in the picture.
View view_mirrored(const View *view, float level);
// In eye space, without the rounding that `world_to_eye` has far from the origin.
vec3s view_point(const View *view, vec3s point);
// Through a place in the picture, in pixels from the top left.
Ray camera_ray(const Camera *camera, const View *view, float x, float y);
