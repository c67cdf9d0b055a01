// Colours as users write them (sRGB, straight alpha), and the way to linear light and back.
#pragma once

#include <stdbool.h>

typedef struct Color {
  float r, g, b, a;
} Color;

#define COLOR_WHITE ((Color){1, 1, 1, 1})
#define COLOR_BLACK ((Color){0, 0, 0, 1})

float srgb_to_linear(float value);
float linear_to_srgb(float value);
Color color_to_linear(Color color);

// Reads "#rgb", "#rgba", "#rrggbb" or "#rrggbbaa".
bool color_parse(const char *text, Color *color);
