// What windows and the headless context share: loading OpenGL, and explaining its absence.
#pragma once

#include <glad/gl.h>

#include "base/error.h"

enum { NEEDED_GL_MAJOR = 4, NEEDED_GL_MINOR = 1 };

// For the current context. Fails with "OpenGL 3.3 on some renderer" if that is too old.
bool context_load(GLADloadfunc loader, Error *found);
// Turns what was found into a message that also says what to install. Returns false.
bool context_fail(Error *error, const char *found);
