// Decoded image files, kept for as long as they are in use and have not changed on disk.
#pragma once

#include "base/file.h"
#include "image/image.h"

typedef struct CachedImage {
  char *path;
  FileStamp stamp;
  Image *image;
} CachedImage;

typedef Array(CachedImage) ImageCache;

// The cache owns the result, which must not be edited.
Image *image_cache_load(ImageCache *cache, const char *path, Error *error);
// Lets go of the images that nothing else uses.
void image_cache_sweep(ImageCache *cache);
void image_cache_free(ImageCache *cache);
