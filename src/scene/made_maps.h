// Height, normal and back maps for flat art: a bevel from each frame's outline, and detail from its
// brightness. From the outline the front rises and the back falls, so together they are a solid.
#pragma once

#include "scene/texture.h"

typedef struct MapRecipe {
  float bevel;  // how far in the rounding reaches, as a fraction of a frame's shorter side
  float detail; // how far brightness lifts the surface; negative makes bright parts low
} MapRecipe;

#define MAP_RECIPE_DEFAULTS ((MapRecipe){0.25F, 0.5F})

enum { MADE_HEIGHTS, MADE_NORMALS, MADE_BACK, MADE_COUNT };

typedef struct MadeMaps {
  Texture *maps[MADE_COUNT]; // with the frames of the art, on images of the same sizes
  float depth;               // at which the heights agree with the normals
  float rim;                 // the height of the outline, from 0 to 1
} MadeMaps;

// The caller releases the maps, even after a failure.
bool maps_make(const Texture *art, MapRecipe recipe, MadeMaps *made, Error *error);
