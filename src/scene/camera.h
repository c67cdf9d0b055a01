// The camera and the world settings: a scene has one of each.
#pragma once

#include "base/color.h"
#include "base/vector.h"

typedef struct Camera {
  vec3s position, target;
  float fov, ortho; // a perspective camera's `ortho` is zero
  float near, far;
} Camera;

typedef enum ToneMapping {
  TONE_MAPPING_NONE,
  TONE_MAPPING_REINHARD,
  TONE_MAPPING_ACES,
  TONE_MAPPING_SOFT
} ToneMapping;

typedef struct World {
  Color background, ambient;
  bool linear;
  float bloom, bloom_threshold, bloom_spread, exposure;
  ToneMapping tone_mapping;
} World;

// A camera and the picture that it fills.
typedef struct View {
  int width, height;
  vec3s right, up, forward;
  mat4s world_to_eye, projection, inverse_projection;
} View;

typedef struct Ray {
  vec3s origin, direction;
} Ray;

Camera camera_defaults(void);
bool camera_equals(const Camera *a, const Camera *b);
View camera_view(const Camera *camera, int width, int height);
// Through a place in the picture, in pixels from the top left.
Ray camera_ray(const Camera *camera, const View *view, float x, float y);
