// Runs a scene's script again, aside, so that a failure costs nothing.
#pragma once

#include "lua/runtime.h"

typedef enum Rerun {
  RERUN_SAVED, // the files as they are now
  RERUN_SAME,  // the scripts and fx.state as `old` started with them
} Rerun;

// The successor has the old one's view, fx.state and values of fx.param, and stands before frame 0.
// If it is closed again, or NULL is returned, `old` is as it was.
Runtime *runtime_successor(Runtime *old, Rerun rerun, Error *error);
// Gives it the old one's typed camera and values again, after edits that may have changed them.
void runtime_copy_settings(Runtime *runtime, Runtime *old);
// Starts it at the old one's time, with the old one's live particles.
void runtime_resume(Runtime *runtime, Runtime *old);
// Closes `old`, and lets go of the files that only it used.
void runtime_retire(Runtime *old);
