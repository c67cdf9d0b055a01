#include "scene/texture.h"

#include <math.h>
#include <string.h>

static void destroy(void *object) {
  Texture *texture = object;
  for (int role = 0; role < ROLE_COUNT; role++) release(texture->copies[role]);
  array_each(image, &texture->images) release(*image);
  array_each(frame, &texture->frames) free(frame->name);
  array_free(&texture->images);
  array_free(&texture->frames);
  free(texture);
}

Texture *texture_create(void) {
  return duplicate(&(Texture){.shared = shared_by_one(destroy), .settings.grid = {1, 1}},
                   sizeof(Texture));
}

static void append_frame(Texture *texture, Image *image, Rect rect, const char *name) {
  if (!texture->images.count || *array_last(&texture->images) != image)
    array_push(&texture->images, retain(image));
  array_push(&texture->frames, (TextureFrame){image, rect, name ? duplicate_text(name) : NULL});
}

Texture *texture_of_image(Image *image) {
  Texture *texture = texture_create();
  append_frame(texture, image, (Rect){0, 0, image->width, image->height}, NULL);
  return texture;
}

void texture_change(Texture *texture, const TextureSettings *settings) {
  texture->settings = *settings;
  texture->changes++;
}

bool texture_add_frame(Texture *texture, Image *image, Rect rect, const char *name, Error *error) {
  if (texture->frames.count >= FRAMES_MAX)
    return fail(error, "a texture can have at most %d frames", FRAMES_MAX);
  if (rect.width < 1 || rect.height < 1 || !image_contains(image, rect))
    return fail(error, "frame %zu, {%d, %d, %d, %d}, is empty or not inside the %d x %d image",
                texture->frames.count + 1, rect.x, rect.y, rect.width, rect.height, image->width,
                image->height);
  append_frame(texture, image, rect, name);
  return true;
}

bool texture_add_grid(Texture *texture, Image *image, const char *name, Error *error) {
  int columns = texture->settings.grid[0], rows = texture->settings.grid[1];
  if (columns > image->width || rows > image->height)
    return fail(error, "a grid of %d x %d is finer than the %d x %d image", columns, rows,
                image->width, image->height);
  for (int cell = 0; cell < columns * rows; cell++) {
    Rect rect = {(cell % columns * image->width + columns / 2) / columns,
                 (cell / columns * image->height + rows / 2) / rows, image->width / columns,
                 image->height / rows};
    if (!texture_add_frame(texture, image, rect, cell ? NULL : name, error)) return false;
  }
  return true;
}

int texture_find_frame(const Texture *texture, const char *name) {
  array_each(frame, &texture->frames) {
    if (frame->name && strcmp(frame->name, name) == 0)
      return (int)(frame - texture->frames.items) + 1;
  }
  return 0;
}

uint64_t texture_version(const Texture *texture) {
  uint64_t version = texture->changes;
  array_each(image, &texture->images) version += (*image)->version;
  return version;
}

static bool same_settings(const TextureSettings *a, const TextureSettings *b) {
  Color p = a->key.color, q = b->key.color;
  return a->wrap == b->wrap && a->invert == b->invert && a->flip_green == b->flip_green &&
         a->key.given == b->key.given && p.r == q.r && p.g == q.g && p.b == q.b;
}

bool texture_equals(const Texture *a, const Texture *b) {
  if (!a || !b) return a == b;
  bool same = a->frames.count == b->frames.count && texture_version(a) == texture_version(b) &&
              same_settings(&a->settings, &b->settings);
  for (size_t i = 0; same && i < a->frames.count; i++) {
    const TextureFrame *p = &a->frames.items[i], *q = &b->frames.items[i];
    bool known = i && p[-1].image == p->image && q[-1].image == q->image;
    same = memcmp(&p->rect, &q->rect, sizeof p->rect) == 0 &&
           (known || image_equals(p->image, q->image));
  }
  return same;
}

static bool same_level(uint16_t channel, float key) {
  return narrow_channel(channel) == lrintf(key * 255);
}

Pixel texture_pixel(const Texture *texture, const TextureFrame *frame, int x, int y) {
  const TextureSettings *settings = &texture->settings;
  Pixel p = image_pixel(frame->image, frame->rect.x + x, frame->rect.y + y);
  Color key = settings->key.color;
  if (settings->key.given && same_level(p.r, key.r) && same_level(p.g, key.g) &&
      same_level(p.b, key.b))
    p.a = 0;
  if (settings->invert) p = (Pixel){(uint16_t)~p.r, (uint16_t)~p.g, (uint16_t)~p.b, p.a};
  if (settings->flip_green) p.g = (uint16_t)~p.g;
  return p;
}
