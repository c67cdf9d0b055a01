// Relaxed cones for cone step mapping.
//
// A texel's cone stands on the surface and is as wide as it can be without holding any surface
// that falls away from it. A descending ray may enter the surface inside the cone, but cannot come
// out again; so a search that steps to the cone's side never passes through anything, however thin.
//
// Each texel is held against its neighbours one by one, and against what is further off in cells
// that double in size with distance. A cell counts with its highest point at its nearest corner,
// which can only make the cone narrower.
#pragma once

#include "base/workers.h"
#include "image/image.h"

// Reads heights from the red channel of a 16-bit image, and writes to green the square root of each
// cone's steepness, in height a texel.
void cone_map_build(Image *field, Wrap wrap, Workers *workers);
