// What an atlas file says: the JSON of Aseprite and TexturePacker, or the XML of Starling.
#pragma once

#include "base/file.h"
#include "image/cut.h"

typedef struct AtlasFrame {
  char *name; // may be NULL
  Cut cut;
  float duration; // in seconds; zero if it has none
} AtlasFrame;

// A named run of frames.
typedef struct AtlasTag {
  char *name;
  Array(int) frames; // from 0
  bool reverse, ping_pong;
  int repeats; // zero for no end
} AtlasTag;

typedef struct Atlas {
  char *image;       // as the file names it; may be NULL
  int width, height; // of that image; zero if not stated
  bool is_own;       // spritefx wrote it
  Array(AtlasFrame) frames;
  Array(AtlasTag) tags;
} Atlas;

// By the first characters, so a wrong extension does no harm.
bool is_atlas_file(const char *path);

// `atlas` starts zeroed, and is to be freed even after a failure. Errors name the file.
bool atlas_load(Atlas *atlas, const char *path, Error *error);
// The text is UTF-8, with a zero byte after its end.
bool atlas_parse(Atlas *atlas, Bytes text, Error *error);
void atlas_free(Atlas *atlas);
void atlas_tags_free(AtlasTag *tags, size_t count);

// For the files of the two formats.
bool atlas_parse_json(Atlas *atlas, Bytes text, Error *error);
bool atlas_parse_xml(Atlas *atlas, Bytes text, Error *error);
bool atlas_add_frame(Atlas *atlas, const char *name, Cut cut, float duration, Error *error);
// Whether a number from the file will do as a count of pixels, which may be negative.
bool is_pixel_count(double value);
