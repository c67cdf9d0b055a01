#include "base/stats.h"

#include <time.h>

const char *const stage_names[STAGE_COUNT] = {"script", "rules",   "motion",
                                              "births", "prepare", "draw"};

double clock_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Stage meter_switch(Meter *meter, Stage stage) {
  Stage before = meter->stage;
  double now = clock_now();
  if (before != STAGE_NONE) meter->stats.seconds[before] += now - meter->since;
  meter->stage = stage;
  meter->since = now;
  return before;
}

Stats meter_take(Meter *meter) {
  meter_switch(meter, meter->stage);
  Stats stats = meter->stats;
  meter->stats = (Stats){0};
  return stats;
}
