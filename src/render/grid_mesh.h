// Draws a Grid (scene/grid.h), tile by tile, leaving out those that are not in view.
#pragma once

#include "gpu/program.h"
#include "scene/streaming.h"

typedef struct GridMesh {
  GLuint vertex_array, indices;
} GridMesh;

typedef struct GridDraw {
  const Grid *grid;
  const Camera *camera;
  const View *view;
  const Terrain *terrain; // whose heights bound the tiles; if NULL, `heights` do
  Range heights;          // nothing outside these is wanted
  Meter *meter;
} GridDraw;

void grid_mesh_free(GridMesh *mesh);
// The program must be in use, and take in shaders/grid.glsl.
void grid_mesh_draw(GridMesh *mesh, Program *program, const GridDraw *draw);
