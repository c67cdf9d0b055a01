// Blows a shape up like a cushion, by solving u / w^2 - laplacian(u) = 1 inside it with u = 0 at
// its outline. Then 2 sqrt(u) is a height: round at the outline, level from about 2 w inside it,
// and free of the creases that a distance to the outline has. A disc narrower than that is a ball.
#pragma once

#include "base/error.h"

typedef struct Plane {
  int width, height;
  float *values; // row by row
} Plane;

bool plane_create(Plane *plane, int width, int height, Error *error);
// Zero outside it.
static inline float plane_at(const Plane *plane, int x, int y) {
  bool inside = x >= 0 && y >= 0 && x < plane->width && y < plane->height;
  return inside ? plane->values[y * plane->width + x] : 0;
}

// `coverage` is from 0 to 1. The heights and `bevel`, which is 2 w, are in pixels.
bool plane_inflate(const Plane *coverage, float bevel, Plane *heights, Error *error);
// Nearly Gaussian, with that standard deviation. `spare` is of the same size.
void plane_blur(Plane *plane, Plane *spare, float deviation);
