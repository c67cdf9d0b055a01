// Makes frames loop. Those that lead up to the first are drawn too, and the last ones fade into
// them, so the end runs into the start as any frame does into the next.
#pragma once

#include "image/spool.h"
#include "render/canvas.h"
#include "scene/scene.h"

typedef struct Loop {
  long first, end; // in the scene's frames
  long overlap;    // zero if it does not loop
  Spool lead;
} Loop;

// It starts later than `first` if the emitters would still be filling up.
Loop loop_plan(const Scene *scene, long first, long end, double fps);
// For each frame from `first - overlap` on. The frame may be changed.
bool loop_take(Loop *loop, Image *frame, long number, bool is_linear, Error *error);
