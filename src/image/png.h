// PNG through libpng, which checks its checksums and keeps 16 bits both ways.
#pragma once

#include "base/file.h"
#include "image/image.h"

bool is_png(Bytes bytes);
Image *png_decode(Bytes bytes, Error *error);
bool png_encode(FILE *file, const void *image, Error *error);
