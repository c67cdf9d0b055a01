// The window's own keys, mouse and panels. What they do not take goes to the scene.
#pragma once

#include "app/live/dropdown.h"
#include "app/live/hud.h"
#include "app/live/pace.h"
#include "app/live/sliders.h"

typedef enum Drag { DRAG_NONE, DRAG_TURN, DRAG_PAN } Drag;

// Starts zeroed.
typedef struct Viewer {
  Overlay *overlay; // made when there is first something to show
  Dropdown dropdown;
  Sliders sliders;
  Hud hud;
  Pace pace;
  Drag drag;
  double drag_x, drag_y;
  bool skips_text; // the console's key types a character too
} Viewer;

void viewer_free(Viewer *viewer);
void viewer_take_events(Viewer *viewer, Session *session);
// Draws the scene and the panels, and shows them.
void viewer_draw(Viewer *viewer, Session *session);
