#include "image/image_cache.h"

#include <string.h>

#include "image/image_file.h"

static void drop(ImageCache *cache, CachedImage *entry) {
  free(entry->path);
  release(entry->image);
  *entry = cache->items[--cache->count];
}

Image *image_cache_load(ImageCache *cache, const char *path, Error *error) {
  FileStamp stamp = file_stamp(path);
  array_each(entry, cache) {
    if (strcmp(entry->path, path) != 0) continue;
    if (file_stamps_match(entry->stamp, stamp)) return entry->image;
    drop(cache, entry);
    break;
  }
  Image *image = image_load(path, error);
  if (image) array_push(cache, (CachedImage){duplicate_text(path), stamp, image});
  return image;
}

void image_cache_sweep(ImageCache *cache) {
  for (size_t i = cache->count; i-- > 0;)
    if (cache->items[i].image->shared.owners == 1) drop(cache, &cache->items[i]);
}

void image_cache_free(ImageCache *cache) {
  while (cache->count) drop(cache, array_last(cache));
  array_free(cache);
}
