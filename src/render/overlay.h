// Text and boxes over the finished picture, in the window. Places are in pixels from the top left.
#pragma once

#include "base/color.h"
#include "image/image.h"
#include "platform/font.h"

typedef struct Overlay Overlay;

// It takes over the font. Without one, it draws only the boxes.
Overlay *overlay_create(Font *font);
void overlay_destroy(Overlay *overlay);

// Starts a frame, and returns the size of a character.
Cell overlay_begin(Overlay *overlay, float font_size);
void overlay_box(Overlay *overlay, Rect rect, Color color);
// Draws up to `columns` characters of one line, and returns where it stopped.
const char *overlay_text(Overlay *overlay, int x, int y, const char *text, int columns,
                         Color color);
// `alone` clears the window first.
bool overlay_draw(Overlay *overlay, int width, int height, bool alone, Error *error);
