#include "app/live/viewer.h"

#include <string.h>

#include "image/image_file.h"

static const float font_size = 14; // in the desktop's points

void viewer_free(Viewer *viewer) {
  overlay_destroy(viewer->overlay);
  dropdown_free(&viewer->dropdown);
  array_free(&viewer->hud.text);
}

// Beside the scene, under the first number that is free.
static void take_screenshot(Session *session) {
  Runtime *runtime = session->runtime;
  char *stem = path_stem(runtime->path);
  Text path = {0};
  Error error;
  for (int number = 1; !path.count || file_stamp(path.items).inode; number++) {
    path.count = 0;
    text_format(&path, "%s%s_%03d.png", runtime->folder, stem, number);
  }
  Image *image = runtime_capture(runtime, runtime_canvas(runtime), &error);
  bool done = image && image_save(image, path.items, &error);
  text_insert(&path, 0, "Saved ", 6);
  session_say(session, done ? TONE_PLAIN : TONE_ERROR, done ? path.items : error.message);
  session_notice(session, done ? path.items : error.message);
  release(image);
  array_free(&path);
  free(stem);
}

static void toggle_pause(Session *session) {
  session->host->paused = !session->host->paused;
  session_notice(session, session->host->paused ? "Paused" : "Playing");
}

// Presses add up until the next frame, since each way back is a run from the start.
static void step_by_frame(Session *session, double frames) {
  Runtime *runtime = session->runtime;
  double from = runtime->seek >= 0 ? runtime->seek : runtime->scene.time;
  session->host->paused = true;
  runtime->seek = MAX(from + frames / session->host->settings.fps, 0);
}

static void slow_down(Session *session) {
  char notice[32];
  session->speed = session->speed < 0.1 ? 1 : session->speed / 4;
  snprintf(notice, sizeof notice, "Speed 1/%g", 1 / session->speed);
  session_notice(session, session->speed == 1 ? "Full speed" : notice);
}

static bool take_function_key(Viewer *viewer, Session *session, const Event *event) {
  long number = event->name[0] == 'f' ? strtol(event->name + 1, NULL, 10) : 0;
  if (event->repeated && number != 8) return number;
  switch (number) {
  case 1: viewer->hud.shows_keys = !viewer->hud.shows_keys; break;
  case 2: viewer->hud.shows_figures = !viewer->hud.shows_figures; break;
  case 3: viewer->sliders.hidden = !viewer->sliders.hidden; break;
  case 4: session->runtime->scene.orbit = (Orbit){0}; break;
  case 5: session_restart(session); break;
  case 6: toggle_pause(session); break;
  case 7: step_by_frame(session, -1); break;
  case 8: step_by_frame(session, 1); break;
  case 9: slow_down(session); break;
  case 12: take_screenshot(session); break;
  default: return false;
  }
  return true;
}

static bool take_key(Viewer *viewer, Session *session, const Event *event) {
  if (strcmp(event->name, "f7") != 0 && strcmp(event->name, "f8") != 0)
    session_follow_seek(session);
  Runtime *runtime = session->runtime;
  viewer->skips_text = event->is_console_key;
  if (event->is_console_key && !event->repeated) viewer->dropdown.open = !viewer->dropdown.open;
  if (event->is_console_key || take_function_key(viewer, session, event)) return true;
  if (viewer->dropdown.open) return false;
  if (strcmp(event->name, "escape") == 0 && (session->problem.count || viewer->hud.shows_keys)) {
    session->problem.count = 0;
    viewer->hud.shows_keys = false;
    return true;
  }
  bool scene_takes_keys = runtime->polls_keys || runtime_listens(runtime, EVENT_KEY_PRESSED);
  if (strcmp(event->name, "space") == 0 && !event->repeated && !scene_takes_keys)
    toggle_pause(session);
  return false;
}

static bool take_mouse(Viewer *viewer, Session *session, const Event *event) {
  Runtime *runtime = session->runtime;
  Scene *scene = &runtime->scene;
  bool dragging = viewer->drag;
  if (event->type == EVENT_MOUSE_WHEEL) {
    if (!event->alt && runtime_listens(runtime, EVENT_MOUSE_WHEEL)) return false;
    scene->orbit.zoom = CLAMP(scene->orbit.zoom + 0.12F * (float)event->y, -8, 8);
    return true;
  }
  if (event->type == EVENT_MOUSE_PRESSED &&
      (event->alt || !(runtime->polls_mouse || runtime_listens(runtime, EVENT_MOUSE_PRESSED))))
    viewer->drag = strcmp(event->name, "left") == 0 ? DRAG_TURN : DRAG_PAN;
  if (event->type == EVENT_MOUSE_RELEASED) viewer->drag = DRAG_NONE;
  double height = session->host->settings.height;
  if (event->type == EVENT_MOUSE_MOVED && dragging)
    (viewer->drag == DRAG_TURN ? orbit_turn : orbit_pan)(
        &scene->orbit, &scene->camera, (float)((event->x - viewer->drag_x) / height),
        (float)((event->y - viewer->drag_y) / height));
  viewer->drag_x = event->x;
  viewer->drag_y = event->y;
  return dragging || viewer->drag;
}

static bool take(Viewer *viewer, Session *session, const Event *event) {
  EventType type = event->type;
  if (type == EVENT_KEY_PRESSED && take_key(viewer, session, event)) return true;
  if (type == EVENT_TEXT && viewer->skips_text) return true;
  if (viewer->dropdown.open &&
      (type == EVENT_KEY_PRESSED || type == EVENT_TEXT || type == EVENT_MOUSE_WHEEL)) {
    dropdown_take(&viewer->dropdown, session, event);
    return true;
  }
  if (type == EVENT_KEY_RELEASED) return !host_is_held(session->host, event->name, false);
  if (type < EVENT_MOUSE_PRESSED || type > EVENT_MOUSE_WHEEL) return false;
  return sliders_take(&viewer->sliders, session->runtime, event) ||
         take_mouse(viewer, session, event);
}

void viewer_take_events(Viewer *viewer, Session *session) {
  Event event;
  Error error;
  while (window_next_event(session->window, &event)) {
    if (take(viewer, session, &event)) continue;
    host_note_event(session->host, &event);
    if (!runtime_send(session->runtime, &event, &error)) session_fail(session, &error);
  }
}

static void make_overlay(Viewer *viewer, Session *session) {
  Error error;
  Font *font = font_open(&error);
  if (!font) session_say(session, TONE_WARNING, error.message);
  viewer->overlay = overlay_create(font);
}

static bool draw_panels(Viewer *viewer, Session *session, Canvas canvas, bool alone, Error *error) {
  viewer->sliders.panel = (Rect){0};
  if (!viewer->dropdown.open && !session->runtime->params.count && !alone &&
      !hud_has_anything(&viewer->hud, session))
    return true;
  if (!viewer->overlay) make_overlay(viewer, session);
  Cell cell = overlay_begin(viewer->overlay, roundf(font_size * (float)session->host->scale));
  Screen screen = {viewer->overlay, cell, canvas.width, canvas.height};
  hud_draw(&viewer->hud, session, &screen);
  if (viewer->dropdown.open)
    dropdown_draw(&viewer->dropdown, session, &screen);
  else
    sliders_draw(&viewer->sliders, session->runtime, &screen);
  return overlay_draw(viewer->overlay, canvas.width, canvas.height, alone, error);
}

void viewer_draw(Viewer *viewer, Session *session) {
  Error error;
  window_set_status(session->window, session->host->paused ? "paused" : NULL);
  if (window_is_minimised(session->window)) return;
  Canvas canvas = runtime_canvas(session->runtime);
  canvas.on_screen = true;
  float min_fps = session->host->paused ? 0 : session->runtime->scene.world.min_fps;
  canvas.resolution = min_fps > 0 ? pace_resolution(&viewer->pace) : 1;
  bool drawn = runtime_draw(session->runtime, canvas, &error);
  if (min_fps > 0) pace_note(&viewer->pace, session->host->last_frame.seconds[STAGE_DRAW], min_fps);
  if (!drawn) session_fail(session, &error);
  if (!draw_panels(viewer, session, canvas, !drawn, &error)) session_fail(session, &error);
  window_present(session->window);
}
