// An animated GIF that loops, through cgif. All frames share one palette, so colours do not
// flicker.
#pragma once

#include "image/spool.h"

// Players take a shorter delay for a tenth of a second, so a faster GIF is slowed to this.
enum { GIF_FPS_MAX = 50 };

typedef struct Film {
  Spool *frames; // 8-bit, and at least one
  double fps;
  bool transparent;
} Film;

FileWriter gif_encode; // of a Film
