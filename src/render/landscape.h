// The passes that draw the sky, the terrain and the water.
#pragma once

#include "render/grid_mesh.h"
#include "render/surfaces.h"

typedef struct Landscape {
  GridMesh mesh;
  Target reflection;
} Landscape;

void landscape_free(Landscape *landscape);

// The first covers the whole target. Each does nothing if the scene has none.
bool landscape_draw_sky(Surfaces *surfaces, const FrameSetting *frame, Error *error);
bool landscape_draw_terrain(Landscape *landscape, Surfaces *surfaces, const FrameSetting *frame,
                            Error *error);
// It reads the picture so far, and `reflection` if `frame->has_reflection`.
bool landscape_draw_water(Landscape *landscape, Surfaces *surfaces, const FrameSetting *frame,
                          Error *error);

// From where to where things fade into the sky, across the ground. Zeroed if they do not.
Range landscape_fog(const Scene *scene);

static inline const WaterSettings *drawn_water(const Scene *scene) {
  return scene->water && scene->water->settings.visible ? &scene->water->settings : NULL;
}
