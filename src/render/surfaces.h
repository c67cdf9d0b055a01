// The pass that draws sprites and particles: for each batch, its shader, maps and blending.
#pragma once

#include "render/lights.h"
#include "render/primitives.h"
#include "render/variants.h"

typedef struct Surfaces {
  Variants variants;
  Primitives primitives;
  GLuint samplers[FILTER_COUNT][WRAP_COUNT];
} Surfaces;

// What all the batches of a frame share.
typedef struct FrameSetting {
  const Gpu *gpu;
  const Scene *scene;
  const View *view;
  const Lights *lights;
  const TexelBuffer *sprite_records, *sprite_order, *particle_records;
} FrameSetting;

void surfaces_init(Surfaces *surfaces);
void surfaces_free(Surfaces *surfaces);

// Uploads the maps of the materials in use, ranks them and finds which are solid.
bool surfaces_prepare(Scene *scene, const Gpu *gpu, Error *error);
bool surfaces_draw(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list,
                   Error *error);
