// One line on a terminal that tells how far a long render has come. Elsewhere it prints nothing.
#pragma once

#include <stdbool.h>

typedef struct Progress {
  long first, end; // the frames that are drawn; those before them are only stepped through
  double started, first_drawn, last_shown;
  bool wanted, showing;
} Progress;

Progress progress_start(long first, long end);
// After the work for `frame`.
void progress_note(Progress *progress, long frame);
void progress_clear(Progress *progress);
