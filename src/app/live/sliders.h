// The panel with a slider or a switch for each fx.param.
#pragma once

#include "app/live/panel.h"
#include "lua/runtime.h"

typedef struct Sliders {
  bool hidden;
  Rect panel; // as it was last drawn; empty if it was not
  Cell cell;
  size_t dragged; // the number of a param, from 1
} Sliders;

// Returns whether the event was for the panel.
bool sliders_take(Sliders *sliders, Runtime *runtime, const Event *event);
void sliders_draw(Sliders *sliders, Runtime *runtime, const Screen *screen);
