// Runs a scene's script again, aside, so that a failure costs nothing.
#pragma once

#include "lua/runtime.h"

typedef enum Carry {
  CARRY_ALL,      // the clock and the live particles too
  CARRY_SETTINGS, // only the view, fx.state and the values of fx.param
} Carry;

// On success `old` has been closed and its successor is returned. On failure it is as it was.
Runtime *runtime_reload(Runtime *old, Carry carry, Error *error);
