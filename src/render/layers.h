// Reorders a draw list around its glass.
//
// Glass reads a copy of the picture, which should hold all that is behind it and nothing that is
// in front. So the scene is cut into layers at the depths of its glass. Solid sprites and some
// particles are not sorted one by one, so their batches are drawn in every layer, with a range of
// depths that the vertex shader holds each of them against.
#pragma once

#include "render/draw_list.h"

// With more glass than this, neighbours share a layer and do not show through each other.
enum { GLASS_LAYERS_MAX = 8 };

typedef struct Layers {
  Array(Batch) pieces;
  float backdrop; // how deep in the view the furthest translucent thing is; zero if there is none
} Layers;

void layers_free(Layers *layers);
// Leaves a list without glass as it is.
void layers_arrange(Layers *layers, DrawList *list, const Scene *scene, const SpriteOrder orders[2],
                    const View *view);
