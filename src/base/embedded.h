// The files under shaders/, scripts/ and assets/presets/, which the build puts into the executable.
#pragma once

#include <stddef.h>

typedef struct EmbeddedFile {
  const char *path, *text;
  size_t size;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[]; // ends with a NULL path

// `path` is as in the source tree. NULL if there is no such file.
const char *embedded_text(const char *path);
