#include "app/live/pace.h"

#include "base/memory.h"

// One slow frame, as when a shader compiles, changes nothing; and it is slow to go back up.
enum { LAST_STEP = 3, VOTES_FOR_FEWER = 3, VOTES_FOR_MORE = 30 };

static const float resolutions[LAST_STEP + 1] = {1, 0.8F, 0.625F, 0.5F};

float pace_resolution(const Pace *pace) { return resolutions[pace->step]; }

void pace_note(Pace *pace, double seconds, double min_fps) {
  double load = seconds * min_fps,
         growth = resolutions[MAX(pace->step - 1, 0)] / resolutions[pace->step];
  if (load > 1)
    pace->votes = MIN(pace->votes, 0) - 1;
  else
    pace->votes = load * growth * growth < 0.85 ? MAX(pace->votes, 0) + 1 : 0;
  if (pace->votes <= -VOTES_FOR_FEWER) *pace = (Pace){.step = MIN(pace->step + 1, LAST_STEP)};
  if (pace->votes >= VOTES_FOR_MORE) *pace = (Pace){.step = MAX(pace->step - 1, 0)};
}
