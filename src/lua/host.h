// What outlasts any one run of a scene's script: the machine's resources and the user's input.
#pragma once

#include <lua.h>
#include <stdatomic.h>

#include "base/input.h"
#include "base/stats.h"
#include "image/image_cache.h"
#include "kernel/executor.h"

#include "platform/watch.h"

enum { ASSIGNMENTS_MAX = 256 };

// How the engine reaches whoever runs it.
typedef struct Listener {
  void *context;
  void (*print)(void *context, const char *text, size_t size);
  void (*warn)(void *context, const char *message);
  // These two are for a live host. The first is told of what has been suspended. The second is
  // asked while a script is slow to return, and names the reason to stop it or gives NULL.
  void (*fault)(void *context, const char *what, const char *message);
  const char *(*should_stop)(void *context);
} Listener;

typedef struct HostSettings {
  int width, height; // of the picture, in pixels
  int threads;
  uint32_t seed;
  double fps;
  bool transparent;
  bool sandbox;     // see lua/sandbox.h
  bool live;        // it has a console, and outlasts errors
  const char *simd; // NULL for the best
  int argument_count;
  char **arguments;
  int assignment_count;
  const char *assignments[ASSIGNMENTS_MAX]; // NAME=VALUE, for fx.param
} HostSettings;

typedef struct HeldName {
  char text[sizeof(((Event *)0)->name)];
  bool is_button;
} HeldName;

typedef struct Host {
  HostSettings settings;
  Listener listener;
  Watch watch; // of the files that scenes have read
  Workers *workers;
  Executor *executor;
  ImageCache images;
  Meter meter;
  Stats last_frame;
  double scale, mouse_x, mouse_y;
  Array(HeldName) held;
  bool paused, quitting;
  bool muted; // typed edits are being run again, and are to do nothing but edit
  // See lua/interrupt.h. Other threads may read the first two.
  _Atomic(lua_State *) running;
  atomic_ulong calls;
  const char *stop_reason;
} Host;

bool host_init(Host *host, const HostSettings *settings, Listener listener, Error *error);
void host_free(Host *host);

// Keeps track of the size, the pointer and what is held down.
void host_note_event(Host *host, const Event *event);
bool host_is_held(const Host *host, const char *name, bool is_button);
