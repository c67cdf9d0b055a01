// A resizable window with an OpenGL context.
#pragma once

#include "base/error.h"
#include "base/input.h"

typedef struct Window Window;

bool window_has_display(void);
// The size is in the desktop's points. With no title, the window is hidden. The context is current
// on return, and the first event gives the size in pixels.
Window *window_open(const char *title, int width, int height, Error *error);
void window_close(Window *window);

// Gathers events. While the window is minimised, it waits a little for one. Returns false once the
// user has asked to close it.
bool window_poll(Window *window);
bool window_next_event(Window *window, Event *event);
// Whether Ctrl-C is among the events that wait. If so, it is taken out.
bool window_take_interrupt(Window *window);
// Shows after the title, unless it is NULL. It must be a constant.
void window_set_status(Window *window, const char *status);
const char *window_clipboard(const Window *window);
bool window_is_minimised(const Window *window);
void window_present(Window *window);
