// Images on disk. A file is read by its content and not by its extension. Errors name the file.
#pragma once

#include "image/image.h"

Image *image_load(const char *path, Error *error);
bool image_save(const Image *image, const char *path, Error *error);
