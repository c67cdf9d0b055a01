#include "image/png.h"

#include <png.h>
#include <string.h>

typedef struct Decoder {
  Bytes unread;
  Image *image;
} Decoder;

static void on_error(png_structp png, png_const_charp message) {
  fail(png_get_error_ptr(png), "%s", message);
  png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message) { (void)png, (void)message; }

static void read_bytes(png_structp png, png_bytep target, size_t size) {
  Bytes *unread = png_get_io_ptr(png);
  if (size > unread->size) png_error(png, "the file is cut short");
  memcpy(target, unread->data, size);
  unread->data += size;
  unread->size -= size;
}

static void use_native_byte_order(png_structp png) {
  if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) png_set_swap(png);
}

// Gamma and colour profiles are not applied: art is taken to be sRGB, and maps to be data.
static bool decode(png_structp png, png_infop info, Decoder *decoder, Error *error) {
  if (setjmp(png_jmpbuf(png))) return fail_within(error, "broken PNG");
  png_set_read_fn(png, &decoder->unread, read_bytes);
  png_read_info(png, info);
  decoder->image =
      image_create((int)png_get_image_width(png, info), (int)png_get_image_height(png, info),
                   MAX(png_get_bit_depth(png, info), 8), error);
  if (!decoder->image) return false;
  png_set_expand(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
  use_native_byte_order(png);
  int passes = png_set_interlace_handling(png);
  png_read_update_info(png, info);
  for (int pass = 0; pass < passes; pass++)
    for (int y = 0; y < decoder->image->height; y++)
      png_read_row(png, image_row(decoder->image, y), NULL);
  return true;
}

bool is_png(Bytes bytes) { return bytes.size >= 4 && memcmp(bytes.data + 1, "PNG", 3) == 0; }

Image *png_decode(Bytes bytes, Error *error) {
  png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, ignore_warning);
  png_infop info = png_create_info_struct(png);
  Decoder decoder = {bytes, NULL};
  bool done = info ? decode(png, info, &decoder, error) : fail(error, "not enough memory");
  png_destroy_read_struct(&png, &info, NULL);
  if (!done) release(decoder.image);
  return done ? decoder.image : NULL;
}

// A height map is stored as one channel, which is half the size once compressed.
static bool is_deep_grey(const Image *image) {
  const Pixel *p = image->pixels, *end = p + image_area(image);
  if (image->bits != 16) return false;
  while (p < end && p->r == p->g && p->r == p->b && p->a == UINT16_MAX) p++;
  return p == end;
}

static void write_grey_row(png_structp png, const Image *image, int y) {
  uint16_t row[IMAGE_SIDE_MAX];
  for (int x = 0; x < image->width; x++) row[x] = image_pixel(image, x, y).r;
  png_write_row(png, (png_bytep)row);
}

static bool encode(png_structp png, png_infop info, FILE *file, const Image *image) {
  if (setjmp(png_jmpbuf(png))) return false;
  bool grey = is_deep_grey(image);
  png_init_io(png, file);
  png_set_compression_level(png, 4); // past this, files shrink little and take much longer
  png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, image->bits,
               grey ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_write_info(png, info);
  use_native_byte_order(png);
  for (int y = 0; y < image->height; y++) {
    if (grey)
      write_grey_row(png, image, y);
    else
      png_write_row(png, image_row(image, y));
  }
  png_write_end(png, NULL);
  return true;
}

bool png_encode(FILE *file, const void *image, Error *error) {
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, ignore_warning);
  png_infop info = png_create_info_struct(png);
  bool done = info ? encode(png, info, file, image) : fail(error, "not enough memory");
  png_destroy_write_struct(&png, &info);
  return done;
}
