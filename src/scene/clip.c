#include "scene/clip.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "base/decimal.h"
#include "base/sort.h"
#include "base/spelling.h"

// Keeps a frame that starts at this very moment from being lost to rounding.
static const double margin = 1e-4;

static void destroy(void *object) {
  Clip *clip = object;
  array_free(&clip->steps);
  free(clip->name);
  free(clip);
}

// "walk_07.png" is number 7 of "walk". Returns the length of that, or zero for other names.
static size_t split_name(const char *name, uint32_t *number) {
  size_t end = name ? frame_name_length(name) : 0, digits = end;
  while (digits && isdigit((unsigned char)name[digits - 1])) digits--;
  if (digits == end) return 0;
  *number = (uint32_t)strtoul(name + digits, NULL, 10);
  while (digits && strchr(" _-/.", name[digits - 1])) digits--;
  return digits;
}

static void gather_numbered(const Texture *texture, const char *name, AtlasTag *tag) {
  SortItems order = {0}, spare = {0};
  for (uint32_t i = 0, number = i; i < texture->frames.count; i++) {
    const char *own = texture->frames.items[i].name;
    size_t length = name ? split_name(own, &number) : 0;
    if (!name || (length && strncmp(own, name, length) == 0 && !name[length]))
      array_push(&order, (SortItem){number, i});
  }
  radix_sort(&order, &spare);
  array_each(item, &order) array_push(&tag->frames, (int)item->payload);
  array_free(&order);
  array_free(&spare);
}

// Each way of a ping-pong counts as one repeat, and the frame at a turn shows only once.
static void lay_out(Clip *clip, const Texture *texture, const AtlasTag *tag, double usual) {
  size_t count = tag->frames.count, cycle = tag->ping_pong && count > 1 ? 2 * count - 2 : count;
  double end = 0;
  for (size_t step = 0; step < cycle; step++) {
    size_t along = step < count ? step : cycle - step;
    int frame = tag->frames.items[tag->reverse ? count - 1 - along : along];
    float duration = texture->frames.items[frame].duration;
    array_push(&clip->steps,
               (ClipStep){frame, end += duration > 0 ? widen_decimal(duration) : usual});
  }
  bool turns = tag->ping_pong && count > 1;
  size_t repeats = tag->repeats ? (size_t)tag->repeats : turns ? 2 : 1;
  size_t last = turns ? repeats * (count - 1) : repeats * count - 1, cycles = last / MAX(cycle, 1);
  if (cycle) clip->length = (double)cycles * end + clip->steps.items[last % cycle].end;
  clip->is_counted = tag->repeats;
}

static bool fail_to_find(const Texture *texture, const char *name, Error *error) {
  ClipNames names = clip_names(texture);
  Spelling spelling = {.typed = name};
  array_each(known, &names) spelling_offer(&spelling, *known);
  if (spelling.nearest)
    fail(error, "no animation '%s' (did you mean '%s'?)", name, spelling.nearest);
  else
    fail(error, "no animation '%s': the texture has no tags or numbered names", name);
  clip_names_free(&names);
  return false;
}

Clip *clip_create(const Texture *texture, const char *name, double usual_duration, Error *error) {
  if (!texture) return fail(error, "there is nothing to play: the material has no texture"), NULL;
  AtlasTag numbered = {0};
  const AtlasTag *tag = NULL;
  array_each(own, &texture->tags) {
    if (!tag && name && strcmp(own->name, name) == 0) tag = own;
  }
  if (!tag) gather_numbered(texture, name, &numbered);
  if (!tag && !numbered.frames.count) return fail_to_find(texture, name, error), NULL;
  Clip *clip = NEW(Clip);
  *clip = (Clip){shared_by_one(destroy), .name = name ? duplicate_text(name) : NULL};
  lay_out(clip, texture, tag ? tag : &numbered, usual_duration);
  array_free(&numbered.frames);
  return clip;
}

int clip_frame_at(const Clip *clip, double time, bool loops) {
  time = MAX(time, 0) + margin;
  time = fmod(loops ? time : MIN(time, clip->length - margin), array_last(&clip->steps)->end);
  size_t low = 0, high = clip->steps.count - 1;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (clip->steps.items[middle].end <= time)
      low = middle + 1;
    else
      high = middle;
  }
  return clip->steps.items[low].frame;
}

static int by_text(const void *a, const void *b) { return strcmp(*(char **)a, *(char **)b); }

ClipNames clip_names(const Texture *texture) {
  ClipNames names = {0};
  array_each(tag, &texture->tags) array_push(&names, duplicate_text(tag->name));
  if (names.count) return names;
  array_each(frame, &texture->frames) {
    size_t length = split_name(frame->name, &(uint32_t){0});
    if (length) array_push(&names, strndup(frame->name, length));
  }
  if (names.count) qsort(names.items, names.count, sizeof(char *), by_text);
  size_t kept = 0;
  array_each(name, &names) {
    if (kept && strcmp(names.items[kept - 1], *name) == 0)
      free(*name);
    else
      names.items[kept++] = *name;
  }
  names.count = kept;
  return names;
}

void clip_names_free(ClipNames *names) {
  array_each(name, names) free(*name);
  array_free(names);
}
