#include "image/image_file.h"

#include <stb_image.h>
#include <string.h>

#include "image/png.h"

static Image *decode_with_stb(Bytes bytes, Error *error) {
  int width, height, channels, size = (int)bytes.size;
  if (!stbi_info_from_memory(bytes.data, size, &width, &height, &channels)) {
    fail(error, bytes.size ? "it is not a PNG, JPEG, TGA, BMP or GIF image" : "the file is empty");
    return NULL;
  }
  Image *image = image_create(width, abs(height), 8, error);
  if (!image) return NULL;
  stbi_uc *pixels = stbi_load_from_memory(bytes.data, size, &width, &height, &channels, 4);
  if (!pixels || width != image->width || height != image->height) {
    fail(error, "broken image: %s", stbi_failure_reason());
    release(image);
    image = NULL;
  } else {
    memcpy(image->pixels, pixels, image_row_size(image) * (size_t)height);
  }
  stbi_image_free(pixels);
  return image;
}

Image *image_load(const char *path, Error *error) {
  Bytes bytes;
  Image *image = NULL;
  if (file_read(path, &bytes, error)) {
    image = is_png(bytes) ? png_decode(bytes, error) : decode_with_stb(bytes, error);
    free(bytes.data);
  }
  if (!image) fail_within(error, "cannot read '%s'", path);
  return image;
}

bool image_save(const Image *image, const char *path, Error *error) {
  bool done = path_has_extension(path, "png") ? file_write(path, png_encode, image, error)
                                              : fail(error, "the name must end in .png");
  return done || fail_within(error, "cannot write '%s'", path);
}
