// Chooses how many of a window's pixels to draw, so as to keep a frame rate.
#pragma once

// Zeroed, it draws them all.
typedef struct Pace {
  int step;  // down from full resolution
  int votes; // frames in a row that asked for more pixels, or if negative for fewer
} Pace;

float pace_resolution(const Pace *pace);
// After a frame that took that long to draw.
void pace_note(Pace *pace, double seconds, double min_fps);
