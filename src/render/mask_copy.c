#include "render/mask_copy.h"

#include <string.h>

#include "base/vector.h"
#include "image/plane.h"

// With its levels and blends, a texture of this many texels still has places that floats can count.
enum { TEXELS_MAX = 1 << 21 };

static void destroy(void *object) {
  texel_buffer_free(&((MaskCopy *)object)->buffer);
  free(object);
}

static bool has_even_frames(const Texture *texture) {
  const Cut *first = &texture->frames.items->cut;
  size_t size = (size_t)(first->width + 3) * (size_t)(first->height + 3) * texture->frames.count;
  bool fits = size <= TEXELS_MAX && MAX(first->width, first->height) < 1 << MASK_LEVELS_MAX;
  array_each(frame, &texture->frames) {
    fits &= frame->cut.width == first->width && frame->cut.height == first->height &&
            frame->image->bits < 32;
  }
  return fits;
}

static bool find_only_color(const Texture *texture, Color *color) {
  Pixel only = {0};
  array_each(frame, &texture->frames) {
    for (int at = 0; at < frame->cut.width * frame->cut.height; at++) {
      Pixel p = texture_pixel(texture, frame, at % frame->cut.width, at / frame->cut.width);
      if (!only.a) only = p;
      if (p.a && (p.r != only.r || p.g != only.g || p.b != only.b)) return false;
    }
  }
  *color = color_of_pixel(only);
  return true;
}

static void lay_out(MaskCopy *copy, int width, int height) {
  copy->level_count = copy->frame_size = 0;
  for (bool more = true; more; width = MAX(width / 2, 1), height = MAX(height / 2, 1)) {
    const float level[] = {(float)copy->frame_size, (float)width, (float)height, 0};
    memcpy(copy->levels[copy->level_count++], level, sizeof level);
    copy->frame_size += MASK_BLENDS * (width + 1) * (height + 1);
    more = width > 1 || height > 1;
  }
}

static float clamped_at(const Plane *plane, int x, int y) {
  return plane_at(plane, CLAMP(x, 0, plane->width - 1), CLAMP(y, 0, plane->height - 1));
}

// Filtered at the middle of each texel, which is also how glGenerateMipmap shrinks.
static void resample(const Plane *from, Plane *to) {
  for (int at = 0; at < to->width * to->height; at++) {
    int column = at % to->width, row = at / to->width;
    float u = ((float)column + 0.5F) * (float)from->width / (float)to->width - 0.5F;
    float v = ((float)row + 0.5F) * (float)from->height / (float)to->height - 0.5F, sides[2];
    int x = (int)floorf(u), y = (int)floorf(v);
    for (int i = 0; i < 2; i++)
      sides[i] = glm_lerp(clamped_at(from, x, y + i), clamped_at(from, x + 1, y + i), u - (float)x);
    to->values[at] = glm_lerp(sides[0], sides[1], v - (float)y);
  }
}

static uint8_t *write_level(uint8_t *entry, const Plane *own, const Plane *next) {
  for (int blend = 0; blend < MASK_BLENDS; blend++) {
    for (int at = 0; at < 4 * (own->width + 1) * (own->height + 1); at++) {
      int x = at / 4 % (own->width + 1) - 1 + at % 2,
          y = at / 4 / (own->width + 1) - 1 + at / 2 % 2;
      float alpha =
          glm_lerp(clamped_at(own, x, y), clamped_at(next, x, y), (float)blend / MASK_BLENDS);
      *entry++ = (uint8_t)(alpha * 255 + 0.5F);
    }
  }
  return entry;
}

static void write_frame(const MaskCopy *copy, const Texture *texture, size_t index,
                        uint8_t *entry) {
  const TextureFrame *frame = &texture->frames.items[index];
  int width = frame->cut.width, area = width * frame->cut.height;
  float *room = allocate(3 * (size_t)area, sizeof(float));
  Plane own = {width, frame->cut.height, room}, small = {.values = room + area};
  for (int at = 0; at < area; at++)
    own.values[at] = color_of_pixel(texture_pixel(texture, frame, at % width, at / width)).a;
  for (int level = 0; level < copy->level_count; level++) {
    Plane next = {own.width, own.height, room + 2 * area};
    small = (Plane){MAX(own.width / 2, 1), MAX(own.height / 2, 1), small.values};
    resample(&own, &small);
    resample(&small, &next);
    entry = write_level(entry, &own, &next);
    float *spare = own.values;
    own = small;
    small.values = spare;
  }
  free(room);
}

static bool refresh(MaskCopy *copy, const Texture *texture, const Gpu *gpu, Error *error) {
  copy->is_mask = texture->settings.filter == FILTER_LINEAR &&
                  texture->settings.wrap == WRAP_CLAMP && has_even_frames(texture) &&
                  find_only_color(texture, &copy->color);
  if (!copy->is_mask) return true;
  lay_out(copy, texture->frames.items->cut.width, texture->frames.items->cut.height);
  size_t size = 4 * (size_t)copy->frame_size;
  uint8_t *entries = texel_buffer_map(&copy->buffer, size * texture->frames.count, gpu, error);
  for (size_t i = 0; entries && i < texture->frames.count; i++)
    write_frame(copy, texture, i, entries + i * size);
  if (entries) texel_buffer_unmap(&copy->buffer);
  return entries;
}

const MaskCopy *mask_copy(Texture *texture, const Gpu *gpu, Error *error) {
  if (!texture->copies[ROLE_MASK])
    texture->copies[ROLE_MASK] = duplicate(
        &(MaskCopy){shared_by_one(destroy), .buffer = {.format = GL_RGBA8, .texel_size = 4}},
        sizeof(MaskCopy));
  MaskCopy *copy = (MaskCopy *)texture->copies[ROLE_MASK];
  uint64_t version = texture_version(texture);
  if (copy->version != version) copy->version = refresh(copy, texture, gpu, error) ? version : 0;
  return copy->version ? copy : NULL;
}
