// Images on disk. A file is read by its content and not by its extension. Errors name the file.
#pragma once

#include "base/file.h"
#include "image/image.h"

// "spritefx:glow.png" is the file of that name in assets/presets, which is built in. NULL for
// others.
const char *built_in_image_name(const char *path);

Image *image_load(const char *path, Error *error);
Image *image_decode(Bytes bytes, Error *error);
bool image_save(const Image *image, const char *path, Error *error);
