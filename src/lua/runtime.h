// One run of a scene: its Lua state, what the script built, and the renderer that draws it.
// An OpenGL context must be current for as long as it exists.
#pragma once

#include <lua.h>

#include "lua/allowance.h"
#include "lua/host.h"
#include "lua/params.h"
#include "render/renderer.h"

struct Runtime {
  lua_State *L;
  lua_State *active; // the coroutine that asked for the step or the burst in progress
  Host *host;
  Allowance allowance;
  Scene scene;
  Renderer *renderer;
  char *path, *folder;
  Params params;
  Dice *dice; // of the particle whose rule is being interpreted, if there is one
  bool stepping, loaded;
  // The rest matters only on a live host.
  Runtime *elder; // the run that this one is to replace, while the script loads
  bool repeats_elder, scripts_changed;
  Camera scripted_camera;
  bool camera_typed, polls_mouse, polls_keys;
  unsigned suspended; // one bit a callback
  unsigned pardons;   // how often the suspended have been given another chance
  double seek;        // where fx.seek wants the clock once the script has returned; negative if not
};

static inline Runtime *runtime_of(lua_State *L) { return *(Runtime **)lua_getextraspace(L); }

// An empty scene. If there is a `sibling`, the new renderer shares its shaders.
Runtime *runtime_create(Host *host, const char *path, const Renderer *sibling, Error *error);
// Runs the script.
bool runtime_load(Runtime *runtime, Error *error);
// Calls fx.update(0, t), which leaves the scene at frame 0.
bool runtime_start(Runtime *runtime, Error *error);
// All three.
Runtime *runtime_open(Host *host, const char *path, Error *error);
void runtime_close(Runtime *runtime);

// One step of length dt, at the end of which the clock reads `time`.
bool runtime_step(Runtime *runtime, double dt, double time, Error *error);
// One step towards `time`, to the next whole frame or to `time` itself.
bool runtime_step_towards(Runtime *runtime, double time, Error *error);
// Calls the scene's callback for the event, if it has one.
bool runtime_send(Runtime *runtime, const Event *event, Error *error);
bool runtime_listens(Runtime *runtime, EventType type);

// On a live host, reports that a callback or a rule has failed and returns true: the caller is to
// suspend it and go on.
bool runtime_tolerates(Runtime *runtime, const char *what, const Error *error);

bool runtime_has_suspended(const Runtime *runtime);

// The host's size and transparency, off screen.
Canvas runtime_canvas(const Runtime *runtime);
// Starts new emitters and compiles paths. Drawing does this first.
bool runtime_get_ready(Runtime *runtime, Error *error);
bool runtime_draw(Runtime *runtime, Canvas canvas, Error *error);
// Draws off screen and reads the picture back.
Image *runtime_capture(Runtime *runtime, Canvas canvas, Error *error);
