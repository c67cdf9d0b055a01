#include "image/image_file.h"

#include <stb_image.h>
#include <string.h>

#include "base/embedded.h"
#include "base/spelling.h"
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

const char *built_in_image_name(const char *path) {
  static const char prefix[] = "spritefx:";
  return strncmp(path, prefix, sizeof prefix - 1) == 0 ? path + sizeof prefix - 1 : NULL;
}

static Image *load_built_in(const char *name, Error *error) {
  static const char folder[] = "assets/presets/";
  Spelling spelling = {.typed = name};
  for (const EmbeddedFile *file = embedded_files; file->path; file++) {
    if (strncmp(file->path, folder, sizeof folder - 1) != 0) continue;
    if (strcmp(file->path + sizeof folder - 1, name) == 0)
      return png_decode((Bytes){(unsigned char *)file->text, file->size}, error);
    spelling_offer(&spelling, file->path + sizeof folder - 1);
  }
  fail(error, "no image '%s' is built in (did you mean '%s'?)", name, spelling.nearest);
  return NULL;
}

Image *image_load(const char *path, Error *error) {
  if (built_in_image_name(path)) return load_built_in(built_in_image_name(path), error);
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
