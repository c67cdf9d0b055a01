// Advances a scene's emitters together.
#pragma once

#include "scene/scene.h"

bool scene_advance(Scene *scene, double dt, Meter *meter, Error *error);
// Adds particles to one emitter now, with all that is born of them.
bool scene_emit(Scene *scene, Emitter *emitter, size_t count, Error *error);
// Before a draw: starts the emitters that are new, and brings paths and the terrain up to date.
bool scene_get_ready(Scene *scene, Meter *meter, Error *error);
