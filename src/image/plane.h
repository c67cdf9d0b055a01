// One float for each pixel of an image.
#pragma once

#include "base/error.h"

typedef struct Plane {
  int width, height;
  float *values; // row by row
} Plane;

// Zeroed. The caller frees the values.
bool plane_create(Plane *plane, int width, int height, Error *error);
// Nearly Gaussian, with that standard deviation. `spare` is of the same size.
void plane_blur(Plane *plane, Plane *spare, float deviation);

// Zero outside it.
static inline float plane_at(const Plane *plane, int x, int y) {
  bool inside = x >= 0 && y >= 0 && x < plane->width && y < plane->height;
  return inside ? plane->values[y * plane->width + x] : 0;
}
