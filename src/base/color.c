#include "base/color.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

float srgb_to_linear(float value) {
  return value <= 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
}

float linear_to_srgb(float value) {
  return value <= 0.0031308F ? value * 12.92F : 1.055F * powf(value, 1 / 2.4F) - 0.055F;
}

Color color_to_srgb(Color light) {
  return (Color){linear_to_srgb(light.r), linear_to_srgb(light.g), linear_to_srgb(light.b),
                 light.a};
}

Color color_to_linear(Color color) {
  return (Color){srgb_to_linear(color.r), srgb_to_linear(color.g), srgb_to_linear(color.b),
                 color.a};
}

bool color_parse(const char *text, Color *color) {
  if (*text++ != '#') return false;
  size_t length = strspn(text, "0123456789abcdefABCDEF");
  if (text[length] || (length != 3 && length != 4 && length != 6 && length != 8)) return false;
  size_t digits = length > 4 ? 2 : 1;
  float channels[4] = {0, 0, 0, 1};
  for (size_t i = 0; i < length / digits; i++) {
    char pair[] = {text[i * digits], text[i * digits + digits - 1], '\0'};
    channels[i] = (float)strtol(pair, NULL, 16) / 255;
  }
  *color = (Color){channels[0], channels[1], channels[2], channels[3]};
  return true;
}
