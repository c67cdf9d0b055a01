// What the user has done to the view with the mouse. It is kept apart from the scene's camera and
// applied on top, so that it holds while a script moves the camera or is reloaded.
#pragma once

#include "scene/camera.h"

// Zeroed, it changes nothing.
typedef struct Orbit {
  float yaw, pitch, zoom; // radians round the target, and the logarithm of the magnification
  vec3s pan;
} Orbit;

Camera orbit_apply(const Orbit *orbit, Camera camera);
// The amounts are fractions of the picture's height.
void orbit_turn(Orbit *orbit, const Camera *camera, float across, float down);
void orbit_pan(Orbit *orbit, const Camera *camera, float across, float down);
