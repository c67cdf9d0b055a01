// The last pass: from the blended picture to sRGB, in the framebuffer that is bound.
#pragma once

#include "gpu/program.h"
#include "gpu/target.h"

typedef struct OutputStyle {
  bool linear, transparent;
  bool top_row_first; // as images have it, and not as OpenGL does
} OutputStyle;

typedef struct Output {
  Program programs[2][2]; // by `linear`, then `transparent`
} Output;

bool output_draw(Output *output, const Target *picture, OutputStyle style, Error *error);
void output_free(Output *output);
