// The last pass: from the blended picture to sRGB, in the framebuffer that is bound.
#pragma once

#include "base/shared.h"
#include "gpu/program.h"
#include "gpu/target.h"

typedef struct OutputStyle {
  bool linear, transparent;
  bool top_row_first; // as images have it, and not as OpenGL does
} OutputStyle;

typedef struct Output {
  Shared shared;
  Program programs[2][2]; // by `linear`, then `transparent`
} Output;

Output *output_create(void);
bool output_draw(Output *output, const Target *picture, OutputStyle style, Error *error);
