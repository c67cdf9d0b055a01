// An OpenGL context with nothing on screen: through EGL, or else in a hidden window.
#pragma once

#include "base/error.h"

typedef struct Headless Headless;

// The context is current on return.
Headless *headless_open(Error *error);
void headless_close(Headless *headless);
