// The OpenGL context that is current on this thread.
#pragma once

#include <glad/gl.h>

#include "base/error.h"
#include "base/stats.h"

typedef struct Gpu {
  int side_max, layers_max, buffer_texels_max;
  float point_size_max;
  // By its name, unless SPRITEFX_AS_GPU is set. Some things are then drawn in ways that might slow
  // a real GPU.
  bool is_software;
  Meter *meter; // counts uploads and draws
} Gpu;

// OpenGL's functions must have been loaded.
Gpu gpu_describe(Meter *meter);
// Reports the first OpenGL error since the last call, if there was one.
bool gpu_check(const char *doing, Error *error);
