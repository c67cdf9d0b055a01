// Pixels in main memory: RGBA with straight alpha, 8 or 16 bits a channel, top row first. An HDR
// file gives 32 bits: floats of linear light, which are only read.
#pragma once

#include <stdint.h>

#include "base/color.h"
#include "base/error.h"
#include "base/shared.h"

enum { IMAGE_SIDE_MAX = 16384 };

typedef struct Rect {
  int x, y, width, height;
} Rect;

// What lies beyond an edge.
typedef enum Wrap { WRAP_CLAMP, WRAP_REPEAT, WRAP_MIRROR, WRAP_COUNT } Wrap;

static inline int wrapped_index(int at, int count, Wrap wrap) {
  if (at >= 0 && at < count) return at;
  if (wrap == WRAP_CLAMP) return at < 0 ? 0 : count - 1;
  int period = wrap == WRAP_REPEAT ? count : 2 * count, phase = (at % period + period) % period;
  return phase < count ? phase : period - 1 - phase;
}

typedef struct Image {
  Shared shared;
  int width, height, bits;
  uint64_t version; // grows with every edit
  void *pixels;
  // Of a frame of an animated file. Each owns the next.
  struct Image *next;
  float duration;
} Image;

// One pixel at 16 bits a channel.
typedef struct Pixel {
  uint16_t r, g, b, a;
} Pixel;

// Transparent black.
Image *image_create(int width, int height, int bits, Error *error);

static inline size_t image_row_size(const Image *image) {
  return (size_t)image->width * (size_t)image->bits / 2;
}

static inline size_t image_area(const Image *image) {
  return (size_t)image->width * (size_t)image->height;
}

static inline void *image_row(const Image *image, int y) {
  return (char *)image->pixels + (size_t)y * image_row_size(image);
}

Pixel pixel_of_color(Color color); // clamps each channel

static inline Color color_of_pixel(Pixel p) {
  return (Color){(float)p.r / 65535, (float)p.g / 65535, (float)p.b / 65535, (float)p.a / 65535};
}

// The numbers as they are stored, so an HDR image's are linear, and stop at white.
static inline Pixel image_pixel(const Image *image, int x, int y) {
  size_t at = (size_t)y * (size_t)image->width + (size_t)x;
  if (image->bits == 32) return pixel_of_color(((const Color *)image->pixels)[at]);
  if (image->bits == 16) return ((const Pixel *)image->pixels)[at];
  const uint8_t *p = (const uint8_t *)image->pixels + at * 4;
  return (Pixel){(uint16_t)(p[0] * 257), (uint16_t)(p[1] * 257), (uint16_t)(p[2] * 257),
                 (uint16_t)(p[3] * 257)};
}

static inline uint8_t narrow_channel(uint16_t value) { return (uint8_t)((value + 128) / 257); }

// The red channel, filtered, at a place in pixels from the top left corner. It mirrors at the
// edges.
float image_sample(const Image *image, float x, float y);
Color image_get(const Image *image, int x, int y);       // in sRGB
void image_set(Image *image, int x, int y, Color color); // clamps each channel
bool image_equals(const Image *a, const Image *b);
bool image_contains(const Image *image, Rect rect);

// These ignore what falls outside the image.
void image_fill(Image *image, Rect rect, Color color);
void image_paste(Image *image, const Image *source, int left, int top);
