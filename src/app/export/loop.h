// Makes frames loop. Those that lead up to the first are drawn too, and the last ones fade into
// them, so the end runs into the start as any frame does into the next.
#pragma once

#include "image/spool.h"
#include "scene/scene.h"

typedef struct Loop {
  long first, end; // in the scene's frames
  long overlap;    // zero if it does not loop
  Spool lead;
} Loop;

// A loop is put off by whole lengths, which keeps motion of that period in step: first to make room
// for the frames that lead up to it, and then for as long as the emitters are still filling up.
Loop loop_plan(long first, long end);
// After the step to frame `number`. Returns whether it put the loop off.
bool loop_wait_for(Loop *loop, const Scene *scene, long number, double fps);
// For each frame from `first - overlap` on. The frame may be changed.
bool loop_take(Loop *loop, Image *frame, long number, bool is_linear, Error *error);
