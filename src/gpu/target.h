// A picture to draw into and then read from.
#pragma once

#include "gpu/gpu.h"

typedef struct TargetShape {
  int width, height;
  GLenum color_format, depth_format; // zero for no depth
} TargetShape;

typedef struct Target {
  TargetShape shape;
  GLuint framebuffer, color, depth;
} Target;

// Binds the target for drawing, after making it anew if its shape is another.
bool target_use(Target *target, TargetShape shape, const Gpu *gpu, Error *error);
// Copies the depths of `source`, which is left bound, and perhaps its colours too.
bool target_copy(Target *copy, const Target *source, bool colors, const Gpu *gpu, Error *error);
void target_free(Target *target);
