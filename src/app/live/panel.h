// What the window's panels share: a grid of characters, and the colours.
#pragma once

#include "app/live/log.h"
#include "render/overlay.h"

typedef struct Screen {
  Overlay *overlay;
  Cell cell;
  int width, height;
} Screen;

extern const Color tone_colors[], panel_color, accent_color, faint_color;

// Of the first line.
int text_columns(const char *text);
// A box round that many characters, with its top left corner at (x, y).
Rect panel_rect(const Screen *screen, int x, int y, int columns, int rows);
// How large a panel the text needs, when its lines are wrapped at `columns`.
Rect panel_for(const Screen *screen, const char *text, int columns);
void panel_text(const Screen *screen, Rect panel, int row, const char *text, Color color);
