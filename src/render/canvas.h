// What picture is wanted of a scene.
#pragma once

#include "particles/birth.h"

enum { SUPERSAMPLE_MAX = 8 };

typedef enum Content {
  CONTENT_COLOR,
  CONTENT_ALBEDO, // without lights, fog or grading
  CONTENT_NORMAL, // in the camera's axes, as a normal map
  CONTENT_DEPTH,  // white is near, as in a height map; 16 bits
} Content;

extern const char *const content_names[]; // ends with NULL

typedef struct Canvas {
  int width, height;
  bool transparent; // leaves the background out
  bool on_screen;   // in the window; otherwise kept for renderer_read
  int supersample;  // samples along a pixel's side; zero is one
  float resolution; // on screen: the share of each side that is drawn, and then stretched; zero is
                    // one
  Content content;
  Range depth_range; // the distances of white and black; if empty, around the camera's target
} Canvas;

static inline bool content_is_data(Content content) { return content >= CONTENT_NORMAL; }
