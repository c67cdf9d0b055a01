// Colours as users write them (sRGB, straight alpha), and the way to linear light and back.
#pragma once

#include <stdbool.h>

typedef struct Color {
  float r, g, b, a;
} Color;

enum { BRIGHTEST = 16 }; // that a channel can be

#define COLOR_WHITE ((Color){1, 1, 1, 1})
#define COLOR_BLACK ((Color){0, 0, 0, 1})

float srgb_to_linear(float value);
float linear_to_srgb(float value);
Color color_to_linear(Color color);
Color color_to_srgb(Color light);

static inline Color color_premultiplied(Color c) {
  return (Color){c.r * c.a, c.g * c.a, c.b * c.a, c.a};
}

static inline Color color_mix(Color a, Color b, float share) {
  return (Color){a.r + (b.r - a.r) * share, a.g + (b.g - a.g) * share, a.b + (b.b - a.b) * share,
                 a.a + (b.a - a.a) * share};
}

// Reads "#rgb", "#rgba", "#rrggbb" or "#rrggbbaa".
bool color_parse(const char *text, Color *color);
