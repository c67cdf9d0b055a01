// Reads the XML of a Particle Designer emitter. scripts/pex.lua makes an emitter of it.
#pragma once

#include "base/file.h"

// A tag has a value, x and y, or red, green, blue and alpha. Most have a variance too, in a tag of
// their own: a particle gets the value, give or take that much.
typedef struct PexSetting {
  double value[4], variance[4];
  bool given, variance_given;
} PexSetting;

typedef struct PexTag {
  const char *name, *variance; // the second may be NULL
  int size;
  bool needed;
} PexTag;

enum { PEX_TAG_COUNT = 20 };
extern const PexTag pex_tags[PEX_TAG_COUNT];

typedef struct Pex {
  PexSetting settings[PEX_TAG_COUNT];
  char *texture;      // the image's name; may be NULL
  Bytes texture_file; // or the image itself, if it is embedded
} Pex;

// `pex` starts zeroed, and is to be freed even after a failure. The text is as text_read gives it.
bool pex_parse(Pex *pex, Bytes text, Error *error);
void pex_free(Pex *pex);
