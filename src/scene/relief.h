// The textures that relief and glass are traced through, made from a material's maps.
#pragma once

#include "base/workers.h"
#include "scene/texture.h"

// Normals are made for a volume this thick, as a fraction of a square frame's side. The shaders
// scale them to the true thickness.
#define RELIEF_NORMAL_DEPTH 0.1F

typedef struct ReliefRecipe {
  Texture *front, *back;
  Texture *outline; // the surface drops to nothing where this has less alpha than `cutout`
  uint64_t version; // of those three
  float cutout;
  Wrap wrap;
  bool two_sided, cones, normals;
} ReliefRecipe;

typedef struct Relief {
  Shared shared;
  ReliefRecipe recipe;
  Texture *field; // red is the front; green is the back if two-sided, and otherwise the cones
  Texture *front_normals, *back_normals; // either may be NULL
} Relief;

// How many texels the field would have, in all its frames.
size_t relief_size(const ReliefRecipe *recipe);
Relief *relief_create(const ReliefRecipe *recipe, Workers *workers, Error *error);
// Makes the relief follow `recipe`, if that differs only in naming other textures that are equal.
bool relief_adapt(Relief *relief, const ReliefRecipe *recipe);
bool relief_follows(const Relief *relief, const ReliefRecipe *recipe);
