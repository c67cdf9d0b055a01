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
// Which batches to draw. The solids are those at the head of the list.
typedef enum Selection {
  SELECT_SOLIDS,
  SELECT_REST,
  SELECT_HAZE,
  SELECT_MIRRORED,
  SELECT_SUBMERGED
} Selection;

// Sets up all that terrain, water or the sky has in common with a sprite of that material.
Program *surfaces_begin_land(Surfaces *surfaces, const FrameSetting *frame, Material *material,
                             Variant variant, Error *error);
bool surfaces_draw(Surfaces *surfaces, const FrameSetting *frame, const DrawList *list,
                   Selection selection, Error *error);
