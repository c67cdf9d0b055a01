#include "app/live/sliders.h"

#include <string.h>

#include "base/decimal.h"

enum { COLUMNS = 26, ROWS_EACH = 2 };

// Strings have no place in the panel. Counts from 0.
static const Param *shown_param(const Runtime *runtime, size_t place) {
  array_each(param, &runtime->params) {
    if (param->type != LUA_TSTRING && place-- == 0) return param;
  }
  return NULL;
}

static void slide(const Sliders *sliders, Runtime *runtime, const Param *param, double x) {
  double along = (x - sliders->panel.x - sliders->cell.width) / (COLUMNS * sliders->cell.width);
  double min = widen_decimal(param->min), max = widen_decimal(param->max);
  // Without a step of its own, it keeps to as few digits as the pointer can tell apart.
  double step =
      param->step > 0 ? widen_decimal(param->step) : pow(10, floor(log10((max - min) / 100)));
  double value = min + round(along * (max - min) / step) * step;
  param_set(runtime, param, widen_decimal((float)CLAMP(value, min, max)));
}

static void grab(Sliders *sliders, Runtime *runtime, const Event *event) {
  double down = MAX(event->y - sliders->panel.y - sliders->cell.width, 0);
  size_t place = (size_t)(down / (ROWS_EACH * sliders->cell.height));
  const Param *param = shown_param(runtime, place);
  sliders->dragged = place + 1;
  if (param && param->type == LUA_TBOOLEAN)
    param_set(runtime, param, param_get(runtime, param) != 1);
}

bool sliders_take(Sliders *sliders, Runtime *runtime, const Event *event) {
  Rect panel = sliders->panel;
  bool inside = event->x >= panel.x && event->x < panel.x + panel.width && event->y >= panel.y &&
                event->y < panel.y + panel.height;
  if (event->type == EVENT_MOUSE_PRESSED && inside) grab(sliders, runtime, event);
  if (!sliders->dragged || event->type < EVENT_MOUSE_PRESSED || event->type > EVENT_MOUSE_MOVED)
    return false;
  const Param *param = shown_param(runtime, sliders->dragged - 1);
  if (param && param->type == LUA_TNUMBER) slide(sliders, runtime, param, event->x);
  if (event->type == EVENT_MOUSE_RELEASED) sliders->dragged = 0;
  return true;
}

static void draw_slider(const Screen *screen, Rect panel, int row, const Param *param,
                        double value) {
  Cell cell = screen->cell;
  bool is_switch = param->type == LUA_TBOOLEAN;
  char number[32], label[128];
  snprintf(number, sizeof number, "%.5g", value);
  const char *shown = !is_switch ? number : value == 1 ? "on" : "off";
  int room = COLUMNS - (int)strlen(shown) - 1;
  snprintf(label, sizeof label, "%-*.*s %s", room, room, param->name, shown);
  panel_text(screen, panel, row, label, tone_colors[TONE_PLAIN]);
  double along = is_switch ? value : (value - param->min) / (param->max - param->min);
  Rect track = {panel.x + cell.width,
                panel.y + cell.width + (row + 1) * cell.height + cell.height / 4,
                COLUMNS * cell.width, cell.height / 4};
  overlay_box(screen->overlay, track, (Color){1, 1, 1, 0.16F});
  track.width = along > 0 ? (int)(MIN(along, 1) * track.width) : 0;
  overlay_box(screen->overlay, track, accent_color);
  Rect knob = {track.x + track.width - cell.width / 2, track.y - track.height, cell.width,
               3 * track.height};
  if (!is_switch) overlay_box(screen->overlay, knob, tone_colors[TONE_PLAIN]);
}

void sliders_draw(Sliders *sliders, Runtime *runtime, const Screen *screen) {
  int count = 0;
  while (shown_param(runtime, (size_t)count)) count++;
  if (!count || sliders->hidden) return;
  Rect panel = panel_rect(screen, 0, screen->cell.width, COLUMNS, count * ROWS_EACH);
  panel.x = screen->width - panel.width - screen->cell.width;
  sliders->panel = panel;
  sliders->cell = screen->cell;
  overlay_box(screen->overlay, panel, panel_color);
  for (int i = 0; i < count; i++) {
    const Param *param = shown_param(runtime, (size_t)i);
    draw_slider(screen, panel, i * ROWS_EACH, param, param_get(runtime, param));
  }
}
