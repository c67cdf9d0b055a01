// The panels that only tell: figures, the keys, an error and a passing notice.
#pragma once

#include "app/live/panel.h"
#include "app/live/session.h"

typedef struct Hud {
  bool shows_keys, shows_figures;
  double seconds[STAGE_COUNT], frame_seconds; // smoothed
  double last_draw;
  Text text; // working space
} Hud;

bool hud_has_anything(const Hud *hud, const Session *session);
void hud_draw(Hud *hud, const Session *session, const Screen *screen);
