#include "scene/texture.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static void destroy(void *object) {
  Texture *texture = object;
  for (int role = 0; role < ROLE_COUNT; role++) release(texture->copies[role]);
  array_each(image, &texture->images) release(*image);
  array_each(frame, &texture->frames) free(frame->name);
  atlas_tags_free(texture->tags.items, texture->tags.count);
  array_free(&texture->images);
  array_free(&texture->frames);
  free(texture);
}

Texture *texture_create(void) {
  return duplicate(&(Texture){.shared = shared_by_one(destroy), .settings.grid = {1, 1}},
                   sizeof(Texture));
}

static void append_frame(Texture *texture, TextureFrame frame) {
  if (!texture->images.count || *array_last(&texture->images) != frame.image)
    array_push(&texture->images, retain(frame.image));
  frame.name = frame.name ? duplicate_text(frame.name) : NULL;
  texture->has_square_frames =
      frame.cut.width == frame.cut.height && (texture->has_square_frames || !texture->frames.count);
  array_push(&texture->frames, frame);
}

Texture *texture_of_image(Image *image) {
  Texture *texture = texture_create();
  append_frame(texture, (TextureFrame){image, .cut = cut_of_image(image)});
  return texture;
}

void texture_change(Texture *texture, const TextureSettings *settings) {
  texture->settings = *settings;
  texture->changes++;
}

bool texture_add_frame(Texture *texture, TextureFrame frame, Error *error) {
  const Image *image = frame.image;
  Rect rect = frame.cut.stored;
  if (texture->frames.count >= FRAMES_MAX)
    return fail(error, "a texture can have at most %d frames", FRAMES_MAX);
  if (MIN(frame.cut.width, frame.cut.height) < 1 || MIN(rect.width, rect.height) < 0 ||
      !image_contains(image, rect))
    return fail(error, "frame %zu, {%d, %d, %d, %d}, is empty or not inside the %d x %d image",
                texture->frames.count + 1, rect.x, rect.y, rect.width, rect.height, image->width,
                image->height);
  texture->area += (size_t)frame.cut.width * (size_t)frame.cut.height;
  if (texture->area > FRAME_PIXELS_MAX)
    return fail(error, "a texture can have at most %d pixels in all its frames", FRAME_PIXELS_MAX);
  append_frame(texture, frame);
  return true;
}

static void add_tag(Texture *texture, AtlasTag tag, size_t first_frame) {
  tag.name = duplicate_text(tag.name);
  array_unshare(&tag.frames);
  array_each(frame, &tag.frames) *frame += (int)first_frame;
  array_push(&texture->tags, tag);
}

bool texture_add_atlas(Texture *texture, Image *image, const Atlas *atlas, Error *error) {
  array_each(tag, &atlas->tags) add_tag(texture, *tag, texture->frames.count);
  array_each(frame, &atlas->frames) {
    TextureFrame own = {image, frame->cut, frame->name, frame->duration};
    if (!texture_add_frame(texture, own, error)) return false;
  }
  texture->is_from_atlas = true;
  return true;
}

void texture_copy_tags(Texture *texture, const Texture *model) {
  array_each(tag, &model->tags) add_tag(texture, *tag, texture->frames.count);
  texture->is_from_atlas = model->is_from_atlas;
}

bool texture_add_alike(Texture *texture, Image *image, const Texture *model, Error *error) {
  const Image *page = model->images.items[0];
  if (model->images.count > 1) return fail(error, "that texture is cut from several images");
  if (page->width != image->width || page->height != image->height)
    return fail(error, "those frames are of an image of %d x %d, and this one is %d x %d",
                page->width, page->height, image->width, image->height);
  texture_copy_tags(texture, model);
  array_each(frame, &model->frames) {
    TextureFrame own = {image, frame->cut, frame->name, frame->duration};
    if (!texture_add_frame(texture, own, error)) return false;
  }
  return true;
}

static bool add_cells(Texture *texture, Image *image, const char *name, Error *error) {
  int columns = texture->settings.grid[0], rows = texture->settings.grid[1];
  if (columns > image->width || rows > image->height)
    return fail(error, "a grid of %d x %d is finer than the %d x %d image", columns, rows,
                image->width, image->height);
  for (int cell = 0; cell < columns * rows; cell++) {
    Rect rect = {(cell % columns * image->width + columns / 2) / columns,
                 (cell / columns * image->height + rows / 2) / rows, image->width / columns,
                 image->height / rows};
    TextureFrame frame = {image, cut_of_rect(rect), cell ? NULL : (char *)name, image->duration};
    if (!texture_add_frame(texture, frame, error)) return false;
  }
  return true;
}

bool texture_add_grid(Texture *texture, Image *image, const char *name, Error *error) {
  for (; image; image = image->next, name = NULL)
    if (!add_cells(texture, image, name, error)) return false;
  return true;
}

size_t frame_name_length(const char *name) {
  const char *dot = strrchr(name, '.');
  return dot && isalpha((unsigned char)dot[1]) && !strpbrk(dot, "/_- ") ? (size_t)(dot - name)
                                                                        : strlen(name);
}

static bool is_named(const TextureFrame *frame, const char *name, bool exactly) {
  if (!frame->name) return false;
  size_t length = exactly ? strlen(frame->name) : frame_name_length(frame->name);
  return strncmp(frame->name, name, length) == 0 && !name[length];
}

int texture_find_frame(const Texture *texture, const char *name) {
  for (int exactly = true; exactly >= false; exactly--)
    for (size_t i = 0; i < texture->frames.count; i++)
      if (is_named(&texture->frames.items[i], name, exactly)) return (int)i + 1;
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
    same = memcmp(&p->cut, &q->cut, offsetof(Cut, turned)) == 0 && p->cut.turned == q->cut.turned &&
           (known || image_equals(p->image, q->image));
  }
  return same;
}

static bool same_level(uint16_t channel, float key) {
  return narrow_channel(channel) == lrintf(key * 255);
}

Pixel texture_pixel(const Texture *texture, const TextureFrame *frame, int x, int y) {
  const TextureSettings *settings = &texture->settings;
  Pixel p = cut_locate(&frame->cut, &x, &y) ? image_pixel(frame->image, x, y) : (Pixel){0};
  Color key = settings->key.color;
  if (settings->key.given && same_level(p.r, key.r) && same_level(p.g, key.g) &&
      same_level(p.b, key.b))
    p.a = 0;
  if (settings->invert) p = (Pixel){(uint16_t)~p.r, (uint16_t)~p.g, (uint16_t)~p.b, p.a};
  if (settings->flip_green) p.g = (uint16_t)~p.g;
  return p;
}

Color texture_light(const Texture *texture, const TextureFrame *frame, int x, int y) {
  const float most = 60000; // that a half float holds
  Pixel p = texture_pixel(texture, frame, x, y);
  Color color = color_of_pixel(p);
  if (frame->image->bits != 32) return color_to_linear(color);
  if (texture->settings.invert || !cut_locate(&frame->cut, &x, &y)) return color;
  Color light = ((const Color *)image_row(frame->image, y))[x];
  return (Color){MIN(light.r, most), MIN(light.g, most), MIN(light.b, most), color.a};
}
