// The system's monospace font, drawn into cells of one size.
#pragma once

#include <stdint.h>

#include "base/error.h"

typedef struct Font Font;

typedef struct Cell {
  int width, height;
} Cell;

Font *font_open(Error *error);
void font_close(Font *font);

// `size` is the em, in pixels.
Cell font_cell(const Font *font, float size);
// Writes a whole cell of coverage.
void font_draw(const Font *font, float size, uint32_t character, uint8_t *pixels);
