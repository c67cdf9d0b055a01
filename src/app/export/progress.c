#include "app/export/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "base/stats.h"

static const double patience = 0.5, interval = 0.2; // seconds before the first line, and between

Progress progress_start(long first, long end) {
  return (Progress){first, end, clock_now(), .wanted = isatty(STDERR_FILENO)};
}

// The first frame drawn is left out of the estimate, since it compiles the shaders.
void progress_note(Progress *progress, long frame) {
  if (!progress->wanted) return;
  double now = clock_now();
  if (frame == progress->first) progress->first_drawn = now;
  if (now - progress->started < patience || now - progress->last_shown < interval) return;
  progress->last_shown = now;
  progress->showing = true;
  long drawn = frame - progress->first, total = progress->end - progress->first;
  if (drawn < 0)
    fprintf(stderr, "\r\033[Kstepping to the first frame: %ld%%", 100 * frame / progress->first);
  else
    fprintf(stderr, "\r\033[Kframe %ld of %ld", drawn + 1, total);
  if (drawn < 1) return;
  long left = lround((now - progress->first_drawn) / (double)drawn * (double)(total - drawn - 1));
  fprintf(stderr, ", %ld:%02ld left", left / 60, left % 60);
}

void progress_clear(Progress *progress) {
  if (progress->showing) fputs("\r\033[K", stderr);
  progress->showing = false;
}
