// The passes that cover the whole picture. The last of them goes from the blended picture to sRGB,
// in the framebuffer that is bound.
#pragma once

#include "base/shared.h"
#include "gpu/program.h"
#include "gpu/target.h"
#include "render/canvas.h"
#include "scene/camera.h"

// A pass is one of the first four, with any of the rest.
enum {
  PASS_FINISH,
  PASS_GLARE,
  PASS_HALVE,
  PASS_DOUBLE,
  PASS_LINEAR = 4,
  PASS_TRANSPARENT = 8,
  PASS_HAZE = 16,
  PASS_BLOOM = 32,
  PASS_GRADED = 64,
  PASS_AVERAGED = 128,
  PASS_NORMALS = 256,
  PASS_DEPTHS = 512,
  PASS_COUNT = 1024,
};

// Renderers share it, as they do their Variants.
typedef struct Output {
  Shared shared;
  Program *programs[PASS_COUNT];
} Output;

typedef struct Finish {
  const World *world;
  const Target *picture, *haze, *bloom; // the last two may be NULL
  Canvas canvas;
} Finish;

Output *output_create(void);
// The program is in use on return, with the depth test off and texture unit 0 active.
Program *output_use(Output *output, int pass, Error *error);
bool output_draw(Output *output, const Finish *finish, Error *error);
