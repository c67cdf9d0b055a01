// A software renderer sets up and fills a point faster than two triangles. This finds the kinds of
// particle that can be drawn as points in this frame, for the same picture.
#pragma once

#include "render/parcels.h"

void choose_points(Parcels *parcels, const View *view, float point_size_max);
