#include "app/live/panel.h"

#include <string.h>

const Color tone_colors[] = {[TONE_PLAIN] = {0.9F, 0.92F, 0.95F, 1},
                             [TONE_TYPED] = {0.55F, 0.75F, 1, 1},
                             [TONE_WARNING] = {1, 0.82F, 0.45F, 1},
                             [TONE_ERROR] = {1, 0.55F, 0.52F, 1}};
const Color panel_color = {0.055F, 0.06F, 0.085F, 0.9F}, accent_color = {0.3F, 0.6F, 1, 1},
            faint_color = {0.55F, 0.58F, 0.66F, 1};

int text_columns(const char *text) {
  int columns = 0;
  for (; *text && *text != '\n'; columns++) utf8_next(&text);
  return columns;
}

Rect panel_rect(const Screen *screen, int x, int y, int columns, int rows) {
  Cell cell = screen->cell;
  return (Rect){x, y, (columns + 2) * cell.width, rows * cell.height + 2 * cell.width};
}

Rect panel_for(const Screen *screen, const char *text, int columns) {
  int widest = 0, rows = 0;
  columns = MAX(columns, 1);
  while (*text) {
    int length = text_columns(text);
    widest = MAX(widest, MIN(length, columns));
    rows += MAX((length + columns - 1) / columns, 1);
    text += strcspn(text, "\n");
    text += *text == '\n';
  }
  return panel_rect(screen, 0, 0, widest, rows);
}

void panel_text(const Screen *screen, Rect panel, int row, const char *text, Color color) {
  Cell cell = screen->cell;
  for (int y = panel.y + cell.width + row * cell.height; *text; y += cell.height) {
    text = overlay_text(screen->overlay, panel.x + cell.width, y, text,
                        MAX(panel.width / cell.width - 2, 1), color);
    text += *text == '\n';
  }
}
