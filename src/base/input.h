// What the user does to the window. Places and sizes are in pixels of the picture, from its top
// left, whatever the display's scale.
#pragma once

#include <stdbool.h>

typedef enum EventType {
  EVENT_KEY_PRESSED,
  EVENT_KEY_RELEASED,
  EVENT_TEXT,
  EVENT_MOUSE_PRESSED,
  EVENT_MOUSE_RELEASED,
  EVENT_MOUSE_MOVED,
  EVENT_MOUSE_WHEEL,
  EVENT_RESIZED,
  EVENT_TYPE_COUNT,
} EventType;

typedef struct Event {
  EventType type;
  char name[16]; // of the key or the button, or the text
  bool repeated, control, alt;
  bool is_console_key; // the one left of 1, whatever it types
  double x, y;         // the pointer's place, the wheel's turn or the new size
  double scale;        // with a new size: pixels to one of the desktop's points
} Event;
