// What the bindings of terrain and water share.
#pragma once

#include "lua/bindings/bindings.h"

// Pushes an entry of scripts/land.lua, which is run when it is first needed.
void push_land_script(lua_State *L, const char *name);
// For a new object with no material of its own: makes one with that script, and keeps it on the
// stack.
Material *default_material(lua_State *L, const char *name);

// clang-format off
#define GRID_PROPERTIES(Settings)                                                                  \
  {"size", &type_integer, offsetof(Settings, grid.size), BETWEEN(17, 2049),                        \
   .help = "Vertices a side, of the grid and of each ring. An even number gives one fewer."},      \
  {"spacing", &type_number, offsetof(Settings, grid.spacing), BETWEEN(1e-4, 1e6),                  \
   .help = "Between the vertices nearest the camera."},                                            \
  {"rings", &type_integer, offsetof(Settings, grid.rings), BETWEEN(0, RINGS_MAX),                  \
   .help = "Coarser rings around the grid. Each doubles how far it reaches."},                     \
  {"visible", &type_boolean, offsetof(Settings, visible), .help = "Whether it is drawn."}
// clang-format on
