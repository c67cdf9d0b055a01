// The whole API as annotations for the Lua language server. scripts/editor/ writes them from the
// engine's own tables and from the built-in scripts, with no scene and no OpenGL.
#pragma once

#include "base/error.h"

// A new string, or NULL.
char *definitions_create(Error *error);
