// Frames side by side in one image, and the JSON that says where: TexturePacker's hash format, with
// the durations that Aseprite adds to it.
#pragma once

#include "image/cut.h"
#include "image/spool.h"

typedef struct SheetSettings {
  int columns; // zero for about as many as rows
  int padding; // between frames
  bool trim;   // packs them without their clear margins, and not in a grid
} SheetSettings;

typedef struct Sheet {
  Image *image;
  Array(Cut) cuts;
  int columns, rows; // zero if it is trimmed
} Sheet;

// Whether that many frames can fit, as far as that is known before they are drawn.
bool sheet_check(SheetSettings settings, int width, int height, size_t count, Error *error);
// `sheet` starts zeroed, and is to be freed even after a failure.
bool sheet_build(Sheet *sheet, Spool *frames, SheetSettings settings, Error *error);
// A new string. Frames are named after the image, with a number from 0.
char *sheet_describe(const Sheet *sheet, const char *image_name, double fps);
void sheet_free(Sheet *sheet);
