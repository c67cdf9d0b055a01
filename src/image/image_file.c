#include "image/image_file.h"

#include <stb_image.h>
#include <string.h>

#include "base/embedded.h"
#include "base/spelling.h"
#include "image/gif_reader.h"
#include "image/png.h"

// Formats that are not read, known by some bytes near their start.
typedef struct Stranger {
  size_t offset;
  const char *mark, *what;
} Stranger;

static const Stranger strangers[] = {
    {8, "WEBP", "a WebP image; export it as PNG"},
    {4, "\xe0\xa5", "an Aseprite document; export it with File > Export Sprite Sheet, with JSON"},
    {4, "ftypavi", "an AVIF image; export it as PNG"},
    {4, "ftyphei", "a HEIC image; export it as PNG"},
    {4, "ftyp", "a video; export its frames as PNG"},
    {0, "II*", "a TIFF image; export it as PNG"},
    {3, "*", "a TIFF image; export it as PNG"},
    {0, "v/1\x01", "an OpenEXR image; export it as Radiance HDR or 16-bit PNG"},
    {0, "DDS ", "a DDS texture; export it as PNG"},
    {1, "KTX ", "a KTX texture; export it as PNG"},
    {0, "8BPS", "a Photoshop document; export it as PNG"},
    {0, "gimp xcf", "a GIMP document; export it as PNG"},
    {0, "PK\x03\x04", "a ZIP archive, or a Krita or OpenRaster document; export it as PNG"},
    {0, "qoif", "a QOI image; export it as PNG"},
    {0, "\xff\x0a", "a JPEG XL image; export it as PNG"},
    {4, "JXL ", "a JPEG XL image; export it as PNG"},
    {0, "<svg", "an SVG drawing; export it as PNG"},
    {0, "{", "text, and not an image; fx.texture reads an atlas"},
    {0, "<", "text, and not an image; fx.texture reads an atlas"},
    {0, "version https://git-lfs", "a Git LFS pointer; fetch the image with 'git lfs pull'"},
};

static Image *fail_to_know(Bytes bytes, Error *error) {
  for (const Stranger *s = strangers; s < strangers + COUNT_OF(strangers); s++) {
    size_t length = strlen(s->mark);
    if (bytes.size >= s->offset + length && memcmp(bytes.data + s->offset, s->mark, length) == 0)
      return fail(error, "it is %s", s->what), NULL;
  }
  fail(error,
       bytes.size ? "it is not a PNG, JPEG, TGA, BMP, GIF or HDR image" : "the file is empty");
  return NULL;
}

// stb makes up zeros past the end of a file, so the reading has to notice that itself.
typedef struct Reading {
  Bytes bytes;
  size_t at;
  bool ran_out;
} Reading;

static int read_some(void *context, char *target, int wanted) {
  Reading *reading = context;
  size_t size = MIN((size_t)wanted, reading->bytes.size - reading->at);
  memcpy(target, reading->bytes.data + reading->at, size);
  reading->at += size;
  reading->ran_out |= wanted && !size;
  return (int)size;
}

static void skip_some(void *context, int count) {
  Reading *reading = context;
  reading->at = (size_t)CLAMP((int64_t)reading->at + count, 0, (int64_t)reading->bytes.size);
}

static int is_at_end(void *reading) {
  return ((Reading *)reading)->at == ((Reading *)reading)->bytes.size;
}

static bool fill_with_stb(Image *image, Bytes bytes, Error *error) {
  static const stbi_io_callbacks callbacks = {read_some, skip_some, is_at_end};
  Reading reading = {.bytes = bytes};
  int width = 0, height = 0, channels;
  void *pixels =
      image->bits == 32
          ? (void *)stbi_loadf_from_callbacks(&callbacks, &reading, &width, &height, &channels, 4)
          : stbi_load_from_callbacks(&callbacks, &reading, &width, &height, &channels, 4);
  bool done = pixels && !reading.ran_out && width == image->width && height == image->height;
  if (done) memcpy(image->pixels, pixels, image_row_size(image) * (size_t)height);
  stbi_image_free(pixels);
  return done || fail(error, "broken image: %s",
                      reading.ran_out ? "the file is cut short" : stbi_failure_reason());
}

// Of the other formats that stb knows, none is read well enough to promise.
static bool is_left_to_stb(Bytes bytes) {
  const unsigned char *b = bytes.data;
  bool may_be_tga = bytes.size >= 18 && b[1] <= 1;
  return may_be_tga || (bytes.size >= 2 && (memcmp(b, "\xff\xd8", 2) == 0 ||
                                            memcmp(b, "BM", 2) == 0 || memcmp(b, "#?", 2) == 0));
}

Image *image_decode(Bytes bytes, Error *error) {
  if (is_png(bytes)) return png_decode(bytes, error);
  if (is_gif(bytes)) return gif_decode(bytes, error);
  int width, height, channels, size = (int)bytes.size;
  if (!is_left_to_stb(bytes) ||
      !stbi_info_from_memory(bytes.data, size, &width, &height, &channels))
    return fail_to_know(bytes, error);
  int bits = stbi_is_hdr_from_memory(bytes.data, size) ? 32 : 8;
  Image *image =
      image_create(width, height < 0 && height > INT32_MIN ? -height : height, bits, error);
  if (!image || fill_with_stb(image, bytes, error)) return image;
  release(image);
  return NULL;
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
    image = image_decode(bytes, error);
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
