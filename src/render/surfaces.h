// The pass that draws sprites and particles: for each batch, its shader, blending and depth test.
#pragma once

#include "render/primitives.h"
#include "render/uniforms.h"

typedef struct Surfaces {
  Variants variants;
  Primitives primitives;
  Samplers samplers;
} Surfaces;

void surfaces_init(Surfaces *surfaces);
void surfaces_free(Surfaces *surfaces);

bool surfaces_draw(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list,
                   Error *error);
