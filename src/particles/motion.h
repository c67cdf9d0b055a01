// Motion under constant acceleration and linear drag, dv/dt = a - drag * v, solved in closed
// form: one long step and many short ones end in the same place.
#pragma once

#include "base/vector.h"
#include "particles/pool.h"

typedef struct Forces {
  vec3s acceleration;
  float drag;
} Forces;

// Moves, turns and ages every particle by dt.
void motion_advance(Pool *pool, Forces forces, double dt, Workers *workers);

// The same for the particles from `first` on, each by its own time: the first by `oldest`, and
// each next one by `interval` less.
void motion_catch_up(Pool *pool, Forces forces, size_t first, double oldest, double interval);
