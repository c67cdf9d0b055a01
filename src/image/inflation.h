// Blows a shape up like a cushion, by solving u / w^2 - laplacian(u) = 1 inside it with u = 0 at
// its outline. Then 2 sqrt(u) is a height: round at the outline, level from about 2 w inside it,
// and free of the creases that a distance to the outline has. A disc narrower than that is a ball.
#pragma once

#include "image/plane.h"

// `coverage` is from 0 to 1. The heights and `bevel`, which is 2 w, are in pixels.
bool plane_inflate(const Plane *coverage, float bevel, Plane *heights, Error *error);
