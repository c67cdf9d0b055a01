// The console in the window.
#pragma once

#include "app/live/panel.h"
#include "app/live/session.h"

typedef struct Dropdown {
  bool open;
  Text line, statement;
  Text draft;                      // the line as it was before the user went back in the history
  size_t cursor, recalled, scroll; // a byte; lines back in the history; lines back in the log
  int columns;
  Completion completion;
} Dropdown;

void dropdown_free(Dropdown *dropdown);
// Takes a key, a typed character or the wheel.
void dropdown_take(Dropdown *dropdown, Session *session, const Event *event);
void dropdown_draw(Dropdown *dropdown, const Session *session, const Screen *screen);
