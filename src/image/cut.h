// Where a frame's pixels lie in an image. A packer may have trimmed its clear margins and turned
// it.
#pragma once

#include "image/image.h"

enum { FRAMES_MAX = 65535, FRAME_PIXELS_MAX = 1 << 29 }; // of one texture or file

typedef struct Cut {
  Rect stored;       // on the image
  int width, height; // of the whole frame, margins included
  int left, top;     // of the stored part in the whole frame
  bool turned;       // it is stored a quarter turn clockwise
} Cut;

static inline Cut cut_of_rect(Rect rect) {
  return (Cut){.stored = rect, .width = rect.width, .height = rect.height};
}

static inline Cut cut_of_image(const Image *image) {
  return cut_of_rect((Rect){0, 0, image->width, image->height});
}

// Turns a pixel of the frame into one of the image. False if it has been trimmed away.
static inline bool cut_locate(const Cut *cut, int *x, int *y) {
  int across = cut->turned ? cut->stored.width - 1 - (*y - cut->top) : *x - cut->left;
  int down = cut->turned ? *x - cut->left : *y - cut->top;
  *x = cut->stored.x + across;
  *y = cut->stored.y + down;
  return across >= 0 && across < cut->stored.width && down >= 0 && down < cut->stored.height;
}
