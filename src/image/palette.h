// A palette for many pictures: median cut, refined by k-means. If they have few enough colours, as
// pixel art does, those are kept exactly.
#pragma once

#include "base/interner.h"
#include "image/image.h"

enum { PALETTE_SIZE = 255 }; // which leaves a GIF one entry for what is clear

typedef struct ColorBin {
  double sums[3], count;
} ColorBin;

typedef struct Palette {
  ColorBin *bins;
  Interner exact;   // the colours seen, until they are too many
  uint8_t *nearest; // by colour: an entry's number plus one, or zero if not yet known
  uint8_t colors[PALETTE_SIZE][3];
  int count;
} Palette;

void palette_init(Palette *palette);
void palette_free(Palette *palette);

// Takes note of an 8-bit picture. Pixels that are clear do not count.
void palette_study(Palette *palette, const Image *image);
// Once all have been studied.
void palette_choose(Palette *palette);
// Writes each pixel's entry plus one, or zero where it is clear. The dither is a fixed pattern, so
// what stands still does not shimmer.
void palette_apply(Palette *palette, const Image *image, uint8_t *indices);
