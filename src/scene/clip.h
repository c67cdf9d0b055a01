// An animation whose frames have lengths of their own, and may come in any order.
#pragma once

#include "base/shared.h"
#include "scene/texture.h"

typedef struct ClipStep {
  int frame;  // from 0
  double end; // in seconds from the start
} ClipStep;

typedef struct Clip {
  Shared shared;
  char *name;            // NULL for one of all the frames
  Array(ClipStep) steps; // of one cycle; a ping-pong goes there and back
  double length;         // played once, or as often as its tag says
  bool is_counted;       // its tag says how often
} Clip;

// The frames of the tag of that name, or else those named so with a number after it, or with no
// name all of them. A frame that has no duration lasts `usual_duration`.
Clip *clip_create(const Texture *texture, const char *name, double usual_duration, Error *error);
// From 0. If it does not loop it stays on its last frame.
int clip_frame_at(const Clip *clip, double time, bool loops);

// The names that clip_create takes, as new strings.
typedef Array(char *) ClipNames;
ClipNames clip_names(const Texture *texture);
void clip_names_free(ClipNames *names);
