// Sprites that play clips. An even frame rate is the GPU's work; a clip's frame is chosen here.
#pragma once

#include "scene/scene.h"

typedef struct PlayRequest {
  const char *name; // may be NULL
  float speed;
  Choice loop;  // unless given: not if its tag counts its repeats, and otherwise as the sprite does
  bool restart; // even if it is running already
} PlayRequest;

bool playback_start(Sprite *sprite, PlayRequest request, Error *error);
// Leaves the playhead on the frame that shows.
void playback_stop(Sprite *sprite);
bool playback_is_running(const Sprite *sprite);
// From 0, for a sprite that has a clip.
int playback_frame(const Sprite *sprite, double time);
// Before a draw: notes the sprites that have reached another frame.
void playbacks_update(Scene *scene);
