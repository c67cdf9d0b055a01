// spritefx SCENE.lua: the scene in a window.
#include "app/commands.h"
#include "platform/window.h"

// After a stall the scene slows down for a frame, and does not leap.
static const double step_max = 0.1;

static bool deliver_events(Window *window, Host *host, Runtime *runtime, Error *error) {
  Event event;
  while (window_next_event(window, &event)) {
    host_note_event(host, &event);
    if (runtime && !runtime_send(runtime, &event, error)) return false;
  }
  return true;
}

static bool show(Window *window, Runtime *runtime, Error *error) {
  if (window_is_minimised(window)) return true;
  Canvas canvas = runtime_canvas(runtime);
  canvas.on_screen = true;
  if (!runtime_draw(runtime, canvas, error)) return false;
  window_present(window);
  return true;
}

static bool loop(Window *window, Runtime *runtime, Error *error) {
  Host *host = runtime->host;
  if (!show(window, runtime, error)) return false;
  for (double before = clock_now(); !host->quitting && window_poll(window);) {
    double now = clock_now(), dt = MIN(now - before, step_max);
    before = now;
    if (!deliver_events(window, host, runtime, error) ||
        (!host->paused && !runtime_step(runtime, dt, runtime->scene.time + dt, error)) ||
        !show(window, runtime, error))
      return false;
  }
  return true;
}

bool play_command(Host *host, const Options *options, Error *error) {
  char title[256];
  snprintf(title, sizeof title, "%s - spritefx", options->scene);
  Window *window = window_open(title, host->settings.width, host->settings.height, error);
  if (!window) return false;
  deliver_events(window, host, NULL, error);
  Runtime *runtime = runtime_open(host, options->scene, error);
  bool done = runtime && loop(window, runtime, error);
  runtime_close(runtime);
  window_close(window);
  return done;
}
