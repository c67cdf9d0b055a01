// One run of a scene: its Lua state, what the script built, and the renderer that draws it.
// An OpenGL context must be current for as long as it exists.
#pragma once

#include <lua.h>

#include "lua/host.h"
#include "render/renderer.h"

typedef struct Runtime {
  lua_State *L;
  lua_State *active; // the coroutine that asked for the step or the burst in progress
  Host *host;
  Scene scene;
  Renderer *renderer;
  char *path, *folder;
  Dice *dice; // of the particle whose rule is being interpreted, if there is one
  bool stepping;
} Runtime;

static inline Runtime *runtime_of(lua_State *L) { return *(Runtime **)lua_getextraspace(L); }

// Runs the script and then fx.update(0, t), which leaves the scene at frame 0.
Runtime *runtime_open(Host *host, const char *path, Error *error);
void runtime_close(Runtime *runtime);

// One step of length dt, at the end of which the clock reads `time`.
bool runtime_step(Runtime *runtime, double dt, double time, Error *error);
// Calls the scene's callback for the event, if it has one.
bool runtime_send(Runtime *runtime, const Event *event, Error *error);

// The host's size and transparency, off screen.
Canvas runtime_canvas(const Runtime *runtime);
bool runtime_draw(Runtime *runtime, Canvas canvas, Error *error);
// Draws off screen and reads the picture back.
Image *runtime_capture(Runtime *runtime, Canvas canvas, Error *error);
