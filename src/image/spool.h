// Frames of one size, kept in a file that has no name, so that a long render needs no more memory
// than a short one.
#pragma once

#include "base/file.h"
#include "image/image.h"

// Zeroed, it is empty.
typedef struct Spool {
  FILE *file;
  Image *frame; // the one that was read last
  size_t count;
} Spool;

bool spool_add(Spool *spool, const Image *frame, Error *error);
// The spool owns the result, which holds until the next call.
const Image *spool_read(Spool *spool, size_t index, Error *error);
void spool_free(Spool *spool);
