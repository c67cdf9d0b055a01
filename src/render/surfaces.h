// The pass that draws sprites and particles: for each batch, its shader, blending and depth test.
#pragma once

#include "render/primitives.h"
#include "render/uniforms.h"

typedef struct Surfaces {
  Variants *variants;
  Primitives primitives;
  Samplers samplers;
} Surfaces;

// Shares the shaders of `sibling`, if there is one.
void surfaces_init(Surfaces *surfaces, const Surfaces *sibling);
void surfaces_free(Surfaces *surfaces);

bool surfaces_check_shader(Surfaces *surfaces, const Shader *shader, Error *error);
// Draws the batches that distort, or all the others.
bool surfaces_draw(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list, bool haze,
                   Error *error);
