#include "image/image.h"

#include <string.h>

#include "base/memory.h"
#include "base/vector.h"

// In a loop, since a long animation would overflow the stack.
static void destroy(void *object) {
  for (Image *image = object, *next; image; image = next) {
    next = image->next && --image->next->shared.owners == 0 ? image->next : NULL;
    free(image->pixels);
    free(image);
  }
}

Image *image_create(int width, int height, int bits, Error *error) {
  if (MIN(width, height) < 1 || MAX(width, height) > IMAGE_SIDE_MAX) {
    fail(error, "an image must be 1 to %d pixels a side, not %d x %d", IMAGE_SIDE_MAX, width,
         height);
    return NULL;
  }
  Image image = {shared_by_one(destroy), width, height, bits, .version = 1};
  image.pixels = calloc((size_t)height, image_row_size(&image));
  if (image.pixels) return duplicate(&image, sizeof image);
  fail(error, "not enough memory for an image of %d x %d", width, height);
  return NULL;
}

static uint16_t deep_channel(float value) { return (uint16_t)lrintf(CLAMP(value, 0, 1) * 65535); }

Pixel pixel_of_color(Color color) {
  return (Pixel){deep_channel(color.r), deep_channel(color.g), deep_channel(color.b),
                 deep_channel(color.a)};
}

Color image_get(const Image *image, int x, int y) {
  if (image->bits == 32) return color_to_srgb(((const Color *)image_row(image, y))[x]);
  return color_of_pixel(image_pixel(image, x, y));
}

float image_sample(const Image *image, float x, float y) {
  x = fabsf(x) < 1e9F ? x - 0.5F : 0, y = fabsf(y) < 1e9F ? y - 0.5F : 0;
  float left = floorf(x), top = floorf(y), corners[4];
  for (int i = 0; i < 4; i++)
    corners[i] = image_pixel(image, wrapped_index((int)left + i % 2, image->width, WRAP_MIRROR),
                             wrapped_index((int)top + i / 2, image->height, WRAP_MIRROR))
                     .r;
  return glm_lerp(glm_lerp(corners[0], corners[1], x - left),
                  glm_lerp(corners[2], corners[3], x - left), y - top) /
         65535;
}

void image_set(Image *image, int x, int y, Color color) {
  size_t at = ((size_t)y * (size_t)image->width + (size_t)x) * 4;
  const float channels[] = {color.r, color.g, color.b, color.a};
  for (size_t i = 0; i < 4; i++) {
    if (image->bits == 16)
      ((uint16_t *)image->pixels)[at + i] = deep_channel(channels[i]);
    else
      ((uint8_t *)image->pixels)[at + i] = (uint8_t)lrintf(CLAMP(channels[i], 0, 1) * 255);
  }
  image->version++;
}

bool image_equals(const Image *a, const Image *b) {
  return a == b || (a->width == b->width && a->height == b->height && a->bits == b->bits &&
                    memcmp(a->pixels, b->pixels, image_row_size(a) * (size_t)a->height) == 0);
}

bool image_contains(const Image *image, Rect rect) {
  return rect.x >= 0 && rect.y >= 0 && rect.width <= image->width - rect.x &&
         rect.height <= image->height - rect.y;
}

void image_fill(Image *image, Rect rect, Color color) {
  for (int y = MAX(rect.y, 0); y < MIN(rect.y + rect.height, image->height); y++)
    for (int x = MAX(rect.x, 0); x < MIN(rect.x + rect.width, image->width); x++)
      image_set(image, x, y, color);
}

// The order of copying lets an image be pasted into itself.
void image_paste(Image *image, const Image *source, int left, int top) {
  int x0 = MAX(left, 0), columns = MIN(left + source->width, image->width) - x0;
  int y0 = MAX(top, 0), rows = MIN(top + source->height, image->height) - y0;
  int size = image->bits / 2;
  for (int row = 0; row < rows && columns > 0; row++) {
    int y = y0 + (top > 0 ? rows - 1 - row : row);
    if (image->bits == source->bits)
      memmove((char *)image_row(image, y) + x0 * size,
              (char *)image_row(source, y - top) + (x0 - left) * size,
              (size_t)columns * (size_t)size);
    for (int x = x0; image->bits != source->bits && x < x0 + columns; x++)
      image_set(image, x, y, image_get(source, x - left, y - top));
  }
  image->version++;
}
