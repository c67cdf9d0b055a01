// Normal maps from height maps.
#pragma once

#include "image/image.h"

typedef struct Slopes {
  int channel;        // of the heights: 0 for red, 1 for green
  float across, down; // the full range of heights, in texels' widths and in texels' heights
  Wrap wrap;
  bool coarse; // the heights have few levels, whose steps are to be smoothed over
} Slopes;

Image *image_normals(const Image *heights, Slopes slopes, Error *error);
