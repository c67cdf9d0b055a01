// The files under shaders/ and scripts/, which the build puts into the executable.
#pragma once

typedef struct EmbeddedFile {
  const char *path, *text;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[]; // ends with a NULL path

// `path` is as in the source tree. NULL if there is no such file.
const char *embedded_text(const char *path);
