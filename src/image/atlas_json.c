// The JSON of TexturePacker, and of Aseprite, which adds durations and tags. Frames are a list or a
// table of names, and keep the file's order. A turned frame's size is given as it was unturned.
#include <cjson/cJSON.h>
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "image/atlas.h"

enum { TAGGED_FRAMES_MAX = 1 << 22 }; // of all the tags together

static const cJSON *member(const cJSON *object, const char *key) {
  const cJSON *found = cJSON_GetObjectItem(object, key);
  return cJSON_IsNull(found) ? NULL : found;
}

static const char *text_of(const cJSON *object, const char *key) {
  return cJSON_GetStringValue(member(object, key));
}

static bool read_whole(const cJSON *object, const char *key, int *number, Error *error) {
  const cJSON *value = member(object, key);
  if (!value) return fail(error, "'%s' is missing", key);
  if (!cJSON_IsNumber(value) || !is_pixel_count(value->valuedouble))
    return fail(error, "'%s' must be a whole number", key);
  *number = (int)value->valuedouble;
  return true;
}

// Leaves the numbers as they are if there is no such table.
static bool read_pair(const cJSON *object, const char *key, const char *names, int *first,
                      int *second, Error *error) {
  const cJSON *pair = member(object, key);
  return !pair ||
         (read_whole(pair, (char[]){names[0], 0}, first, error) &&
          read_whole(pair, (char[]){names[1], 0}, second, error)) ||
         fail_within(error, "in '%s'", key);
}

static bool read_cut(const cJSON *entry, Cut *cut, Error *error) {
  const cJSON *rotated = member(entry, "rotated");
  if (!member(entry, "frame")) return fail(error, "'frame' is missing");
  if (rotated && !cJSON_IsBool(rotated)) return fail(error, "'rotated' must be true or false");
  if (!read_pair(entry, "frame", "xy", &cut->stored.x, &cut->stored.y, error) ||
      !read_pair(entry, "frame", "wh", &cut->width, &cut->height, error))
    return false;
  cut->turned = cJSON_IsTrue(rotated);
  cut->stored.width = cut->turned ? cut->height : cut->width;
  cut->stored.height = cut->turned ? cut->width : cut->height;
  if (!member(entry, "sourceSize"))
    return !cJSON_IsTrue(member(entry, "trimmed")) ||
           fail(error, "it is trimmed, and 'sourceSize' is missing");
  return read_pair(entry, "spriteSourceSize", "xy", &cut->left, &cut->top, error) &&
         read_pair(entry, "sourceSize", "wh", &cut->width, &cut->height, error);
}

static bool read_frame(Atlas *atlas, const cJSON *entry, const char *name, Error *error) {
  const cJSON *duration = member(entry, "duration");
  double milliseconds = duration ? cJSON_GetNumberValue(duration) : 0;
  if (!(milliseconds >= 0 && milliseconds <= 1e9))
    return fail(error, "'duration' must be a number of milliseconds");
  Cut cut = {0};
  return read_cut(entry, &cut, error) &&
         atlas_add_frame(atlas, name, cut, (float)(milliseconds / 1000), error);
}

static bool read_frames(Atlas *atlas, const cJSON *frames, Error *error) {
  for (const cJSON *entry = frames->child; entry; entry = entry->next) {
    const char *name = entry->string ? entry->string : text_of(entry, "filename");
    if (!read_frame(atlas, entry, name, error))
      return fail_within(error, "frame %zu, '%.80s'", atlas->frames.count + 1, name ? name : "");
  }
  return true;
}

static bool read_direction(AtlasTag *tag, const cJSON *entry, Error *error) {
  static const char *const names[] = {"forward", "reverse", "pingpong", "pingpong_reverse"};
  const char *direction = member(entry, "direction") ? text_of(entry, "direction") : names[0];
  for (size_t i = 0; direction && i < COUNT_OF(names); i++) {
    tag->reverse = i & 1, tag->ping_pong = i & 2;
    if (strcmp(direction, names[i]) == 0) return true;
  }
  return fail(error, "'direction' must be forward, reverse, pingpong or pingpong_reverse");
}

// Aseprite writes the number as a string.
static bool read_repeats(AtlasTag *tag, const cJSON *entry, Error *error) {
  const cJSON *repeat = member(entry, "repeat");
  double count = repeat ? cJSON_GetNumberValue(repeat) : 0;
  if (cJSON_IsString(repeat) && !text_to_number(cJSON_GetStringValue(repeat), &count)) count = -1;
  if (!is_pixel_count(count) || count < 0) return fail(error, "'repeat' must be a whole number");
  tag->repeats = (int)count;
  return true;
}

static AtlasTag *add_tag(Atlas *atlas, const char *name) {
  array_push(&atlas->tags, (AtlasTag){.name = duplicate_text(name ? name : "")});
  return array_last(&atlas->tags);
}

static bool read_tag(const Atlas *atlas, AtlasTag *tag, const cJSON *entry, Error *error) {
  int from = 0, to = 0;
  if (!read_whole(entry, "from", &from, error) || !read_whole(entry, "to", &to, error))
    return false;
  if (from < 0 || from > to || (size_t)to >= atlas->frames.count)
    return fail(error, "it runs from %d to %d, and the frames from 0 to %zu", from, to,
                atlas->frames.count - 1);
  for (int frame = from; frame <= to; frame++) array_push(&tag->frames, frame);
  return read_direction(tag, entry, error) && read_repeats(tag, entry, error);
}

static bool read_tags(Atlas *atlas, const cJSON *tags, Error *error) {
  size_t total = 0;
  for (const cJSON *entry = tags ? tags->child : NULL; entry; entry = entry->next) {
    AtlasTag *tag = add_tag(atlas, text_of(entry, "name"));
    if (!read_tag(atlas, tag, entry, error)) return fail_within(error, "tag '%.80s'", tag->name);
    if ((total += tag->frames.count) > TAGGED_FRAMES_MAX)
      return fail(error, "its tags can have at most %d frames in all", TAGGED_FRAMES_MAX);
  }
  return true;
}

// A sheet's durations are rounded, which would make it stutter at its own rate. One that has been
// edited since is left alone.
static void restore_durations(Atlas *atlas, const cJSON *meta) {
  atlas->is_own = text_of(meta, "app") && strcmp(text_of(meta, "app"), "spritefx") == 0;
  double exact = 1 / cJSON_GetNumberValue(member(meta, "fps"));
  array_each(frame, &atlas->frames) {
    if (atlas->is_own && exact > 0 && fabs(frame->duration - exact) < 1e-3)
      frame->duration = (float)exact;
  }
}

static bool read_root(Atlas *atlas, const cJSON *root, Error *error) {
  const cJSON *frames = member(root, "frames"), *meta = member(root, "meta");
  if (!frames && member(root, "textures"))
    return fail(error, "it is a Phaser multi-atlas; export it as JSON (Hash) or JSON (Array)");
  if (!cJSON_IsArray(frames) && !cJSON_IsObject(frames))
    return fail(error, "it has no list of 'frames', as Aseprite and TexturePacker write");
  if (text_of(meta, "image")) atlas->image = duplicate_text(text_of(meta, "image"));
  return read_pair(meta, "size", "wh", &atlas->width, &atlas->height, error) &&
         read_frames(atlas, frames, error) &&
         (!atlas->frames.count || read_tags(atlas, member(meta, "frameTags"), error));
}

bool atlas_parse_json(Atlas *atlas, Bytes text, Error *error) {
  const char *start = (const char *)text.data, *end = start;
  size_t clean = utf8_valid_length(text);
  if (clean < text.size)
    return fail(error, "line %zu is not UTF-8 text; save it as UTF-8", text_line_at(text, clean));
  cJSON *root = cJSON_ParseWithLengthOpts(start, text.size + 1, &end, true);
  if (!root)
    return fail(error, "line %zu: this is not JSON, or is nested over %d deep, at '%.*s'",
                text_line_at(text, (size_t)(end - start)), CJSON_NESTING_LIMIT,
                (int)MIN(strcspn(end, "\r\n"), 24), end);
  bool done = read_root(atlas, root, error);
  restore_durations(atlas, member(root, "meta"));
  cJSON_Delete(root);
  return done;
}
