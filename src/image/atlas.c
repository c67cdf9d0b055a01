#include "image/atlas.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

// Marks of byte order and the zeros of UTF-16 are passed over with the white space.
static int first_character(const unsigned char *bytes, size_t size) {
  for (size_t i = 0; i < size; i++)
    if (!strchr(" \t\r\n\xef\xbb\xbf\xfe\xff", bytes[i])) return bytes[i];
  return 0;
}

bool is_atlas_file(const char *path) {
  unsigned char head[512];
  size_t size = file_read_head(path, head, sizeof head);
  // A TGA file starts with a length and not with a signature; its next byte is 0 or 1.
  bool may_be_tga = size > 2 && head[1] <= 1 && head[2] && head[2] <= 11 && head[2] != '\n';
  int first = first_character(head, size);
  bool is_aseprite = size > 5 && memcmp(head + 4, "\xe0\xa5", 2) == 0; // it starts with its size
  return (first == '{' || first == '<') && !may_be_tga && !is_aseprite;
}

bool is_pixel_count(double value) { return value == floor(value) && fabs(value) <= 1e6; }

bool atlas_add_frame(Atlas *atlas, const char *name, Cut cut, float duration, Error *error) {
  if (atlas->frames.count >= FRAMES_MAX)
    return fail(error, "an atlas can have at most %d frames", FRAMES_MAX);
  if (MIN(cut.width, cut.height) < 1 || MAX(cut.width, cut.height) > IMAGE_SIDE_MAX)
    return fail(error, "a frame must be 1 to %d pixels a side, not %d x %d", IMAGE_SIDE_MAX,
                cut.width, cut.height);
  array_push(&atlas->frames, (AtlasFrame){name ? duplicate_text(name) : NULL, cut, duration});
  return true;
}

bool atlas_parse(Atlas *atlas, Bytes text, Error *error) {
  bool is_xml = first_character(text.data, text.size) == '<';
  if (!(is_xml ? atlas_parse_xml : atlas_parse_json)(atlas, text, error)) return false;
  return atlas->frames.count || fail(error, "it has no frames");
}

bool atlas_load(Atlas *atlas, const char *path, Error *error) {
  Bytes text;
  if (!text_read(path, &text, error)) return fail_within(error, "cannot read '%s'", path);
  bool done = atlas_parse(atlas, text, error);
  free(text.data);
  return done || fail_within(error, "cannot read '%s'", path);
}

void atlas_tags_free(AtlasTag *tags, size_t count) {
  for (size_t i = 0; i < count; i++) {
    free(tags[i].name);
    array_free(&tags[i].frames);
  }
  free(tags);
}

void atlas_free(Atlas *atlas) {
  array_each(frame, &atlas->frames) free(frame->name);
  array_free(&atlas->frames);
  atlas_tags_free(atlas->tags.items, atlas->tags.count);
  free(atlas->image);
}
