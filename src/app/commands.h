// What the program can be asked to do. Each runs with the host that main made.
#pragma once

#include "app/options.h"
#include "app/report.h"
#include "app/warden.h"
#include "lua/runtime.h"

bool play_command(Host *host, const Options *options, Error *error);

// These two need no host.
bool maps_command(const Options *options, Error *error);
bool new_command(const Options *options, Error *error);

// These two are given the scene at frame 0.
bool render_command(Runtime *runtime, const Options *options, Error *error);
bool bench_command(Runtime *runtime, const Options *options, Error *error);

// Steps from the frame before to `frame`. Frame 0 was at `start` on the scene's clock.
static inline bool step_to_frame(Runtime *runtime, long frame, double fps, double start,
                                 Error *error) {
  warden_renew();
  return frame == 0 || runtime_step(runtime, 1 / fps, start + (double)frame / fps, error);
}
