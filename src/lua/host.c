#include "lua/host.h"

#include <string.h>

bool host_init(Host *host, const HostSettings *settings, Listener listener, Error *error) {
  *host =
      (Host){.settings = *settings, .listener = listener, .meter.stage = STAGE_NONE, .scale = 1};
  host->workers = workers_create(settings->threads);
  host->executor = executor_create(host->workers, settings->simd, error);
  if (!host->executor) workers_destroy(host->workers);
  return host->executor;
}

void host_free(Host *host) {
  image_cache_free(&host->images);
  watch_free(&host->watch);
  executor_destroy(host->executor);
  workers_destroy(host->workers);
  array_free(&host->held);
}

static HeldName *find_held(const Host *host, const char *name, bool is_button) {
  array_each(held, &host->held) {
    if (held->is_button == is_button && strcmp(held->text, name) == 0) return held;
  }
  return NULL;
}

bool host_is_held(const Host *host, const char *name, bool is_button) {
  return find_held(host, name, is_button);
}

static void set_held(Host *host, const Event *event, bool is_button, bool down) {
  HeldName name = {.is_button = is_button}, *held = find_held(host, event->name, is_button);
  memcpy(name.text, event->name, sizeof name.text);
  if (held) *held = host->held.items[--host->held.count];
  if (down) array_push(&host->held, name);
}

void host_note_event(Host *host, const Event *event) {
  EventType type = event->type;
  bool is_button = type == EVENT_MOUSE_PRESSED || type == EVENT_MOUSE_RELEASED;
  if (is_button || type == EVENT_KEY_PRESSED || type == EVENT_KEY_RELEASED)
    set_held(host, event, is_button, type == EVENT_KEY_PRESSED || type == EVENT_MOUSE_PRESSED);
  if (is_button || type == EVENT_MOUSE_MOVED) {
    host->mouse_x = event->x;
    host->mouse_y = event->y;
  }
  if (type == EVENT_RESIZED) {
    host->settings.width = (int)event->x;
    host->settings.height = (int)event->y;
    host->scale = event->scale;
  }
}
