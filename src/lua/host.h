// What outlasts any one run of a scene's script: the machine's resources and the user's input.
#pragma once

#include "base/input.h"
#include "base/stats.h"
#include "image/image_cache.h"
#include "kernel/executor.h"

typedef struct HostSettings {
  int width, height; // of the picture, in pixels
  int threads;
  uint32_t seed;
  bool transparent;
  const char *simd; // NULL for the best
  int argument_count;
  char **arguments;
  void (*warn)(const char *message);
} HostSettings;

typedef struct HeldName {
  char text[sizeof(((Event *)0)->name)];
  bool is_button;
} HeldName;

typedef struct Host {
  HostSettings settings;
  Workers *workers;
  Executor *executor;
  ImageCache images;
  Meter meter;
  Stats last_frame;
  double scale, mouse_x, mouse_y;
  Array(HeldName) held;
  bool paused, quitting;
} Host;

bool host_init(Host *host, const HostSettings *settings, Error *error);
void host_free(Host *host);

// Keeps track of the size, the pointer and what is held down.
void host_note_event(Host *host, const Event *event);
bool host_is_held(const Host *host, const char *name, bool is_button);
