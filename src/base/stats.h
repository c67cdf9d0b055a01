// What one frame cost: counts, and time split into stages that never overlap.
#pragma once

#include <stddef.h>

typedef enum Stage {
  STAGE_SCRIPT,  // the scene's callbacks
  STAGE_RULES,   // update rules
  STAGE_MOTION,  // forces, ageing and deaths
  STAGE_BIRTHS,  // new particles, with their spawn rules
  STAGE_PREPARE, // sorting, packing and uploading
  STAGE_DRAW,    // inside OpenGL
  STAGE_COUNT,
  STAGE_NONE = STAGE_COUNT,
} Stage;

extern const char *const stage_names[STAGE_COUNT];

typedef struct Stats {
  size_t draw_calls, sprites, particles, uploaded_bytes;
  double seconds[STAGE_COUNT];
} Stats;

// The frame being counted.
typedef struct Meter {
  Stats stats;
  Stage stage;
  double since;
} Meter;

// Seconds on a clock that only goes forward.
double clock_now(void);

// Charges the time from now on to `stage`. Returns the stage before, to switch back to.
Stage meter_switch(Meter *meter, Stage stage);
// Returns what has been counted and starts again from zero.
Stats meter_take(Meter *meter);
