#include "scene/relief.h"

#include "base/vector.h"
#include "image/cone_map.h"
#include "image/normals.h"

// One frame of a map, stretched over a frame of the field.
typedef struct Source {
  const Texture *texture; // may be NULL
  const TextureFrame *frame;
  Wrap wrap;
} Source;

static void destroy(void *object) {
  Relief *relief = object;
  Texture *textures[] = {relief->recipe.front, relief->recipe.back,   relief->recipe.outline,
                         relief->field,        relief->front_normals, relief->back_normals};
  for (size_t i = 0; i < COUNT_OF(textures); i++) release(textures[i]);
  free(relief);
}

bool relief_follows(const Relief *relief, const ReliefRecipe *recipe) {
  const ReliefRecipe *own = relief ? &relief->recipe : NULL;
  return own && own->front == recipe->front && own->back == recipe->back &&
         own->outline == recipe->outline && own->version == recipe->version &&
         own->cutout == recipe->cutout && own->wrap == recipe->wrap &&
         own->two_sided == recipe->two_sided && own->cones == recipe->cones &&
         own->normals == recipe->normals;
}

bool relief_adapt(Relief *relief, const ReliefRecipe *recipe) {
  if (!relief) return false;
  ReliefRecipe *own = &relief->recipe, renamed = *recipe;
  renamed.front = own->front, renamed.back = own->back, renamed.outline = own->outline;
  if (!relief_follows(relief, &renamed) || !texture_equals(own->front, recipe->front) ||
      !texture_equals(own->back, recipe->back) || !texture_equals(own->outline, recipe->outline))
    return false;
  *own = *recipe;
  retain(own->front), retain(own->back), retain(own->outline);
  release(renamed.front), release(renamed.back), release(renamed.outline);
  return true;
}

static Source source_of(const Texture *texture, size_t frame, Wrap wrap) {
  return (Source){texture, texture ? &texture->frames.items[frame % texture->frames.count] : NULL,
                  wrap};
}

static size_t frame_count(const ReliefRecipe *recipe) {
  const Texture *maps[] = {recipe->front, recipe->back, recipe->outline};
  size_t count = 1;
  for (size_t i = 0; i < COUNT_OF(maps); i++)
    count = MAX(count, maps[i] ? maps[i]->frames.count : 0);
  return count;
}

// As fine as the finest map.
static Rect frame_shape(const ReliefRecipe *recipe, size_t frame) {
  const Texture *maps[] = {recipe->front, recipe->back, recipe->outline};
  Rect shape = {0};
  for (size_t i = 0; i < COUNT_OF(maps); i++) {
    if (!maps[i]) continue;
    Cut cut = source_of(maps[i], frame, WRAP_CLAMP).frame->cut;
    shape = (Rect){0, 0, MAX(shape.width, cut.width), MAX(shape.height, cut.height)};
  }
  return shape;
}

size_t relief_size(const ReliefRecipe *recipe) {
  Rect shape = frame_shape(recipe, 0);
  return (size_t)shape.width * (size_t)shape.height * frame_count(recipe);
}

// The red channel, or the alpha, at the place of the field's texel (x, y).
static uint16_t sample(const Source *source, const Image *field, int x, int y, bool alpha) {
  Rect rect = {0, 0, source->frame->cut.width, source->frame->cut.height};
  bool same_size = rect.width == field->width && rect.height == field->height;
  float u = ((float)x + 0.5F) * (float)rect.width / (float)field->width - 0.5F;
  float v = ((float)y + 0.5F) * (float)rect.height / (float)field->height - 0.5F, sum = 0.5F;
  for (int corner = 0; corner < 4; corner++) {
    int column = same_size ? x : (int)floorf(u) + corner % 2;
    int row = same_size ? y : (int)floorf(v) + corner / 2;
    Pixel p = texture_pixel(source->texture, source->frame,
                            wrapped_index(column, rect.width, source->wrap),
                            wrapped_index(row, rect.height, source->wrap));
    if (same_size) return alpha ? p.a : p.r;
    sum += (1 - fabsf(u - (float)column)) * (1 - fabsf(v - (float)row)) * (alpha ? p.a : p.r);
  }
  return (uint16_t)MIN(sum, UINT16_MAX);
}

// Outside the outline the front is at the very back, and the back at the very front.
static void fill_field(Image *field, const ReliefRecipe *recipe, size_t frame) {
  Source front = source_of(recipe->front, frame, recipe->wrap);
  Source back = source_of(recipe->back, frame, recipe->wrap);
  Source outline = source_of(recipe->outline, frame, recipe->wrap);
  Pixel *p = field->pixels;
  for (int y = 0; y < field->height; y++) {
    for (int x = 0; x < field->width; x++, p++) {
      *p = (Pixel){0, UINT16_MAX, 0, UINT16_MAX};
      if (outline.texture && sample(&outline, field, x, y, true) < recipe->cutout * UINT16_MAX)
        continue;
      p->r = front.texture ? sample(&front, field, x, y, false) : UINT16_MAX;
      p->g = back.texture ? sample(&back, field, x, y, false) : 0;
    }
  }
}

// The texture takes over the image, which may be NULL after a failure.
static bool append(Texture *texture, Image *image, Error *error) {
  bool done =
      image && texture_add_frame(texture, (TextureFrame){image, .cut = cut_of_image(image)}, error);
  release(image);
  return done;
}

static bool append_normals(Texture *texture, const Image *field, const Source *source, int channel,
                           Error *error) {
  if (!texture) return true;
  Slopes slopes = {channel, RELIEF_NORMAL_DEPTH * (float)field->width,
                   RELIEF_NORMAL_DEPTH * (float)field->height, source->wrap,
                   source->texture && source->frame->image->bits == 8};
  return append(texture, image_normals(field, slopes, error), error);
}

static bool add_frame(Relief *relief, size_t frame, Workers *workers, Error *error) {
  const ReliefRecipe *recipe = &relief->recipe;
  Rect shape = frame_shape(recipe, frame);
  Image *field = image_create(shape.width, shape.height, 16, error);
  if (!append(relief->field, field, error)) return false;
  fill_field(field, recipe, frame);
  if (recipe->cones) cone_map_build(field, recipe->wrap, workers);
  Source front = source_of(recipe->front, frame, recipe->wrap);
  Source back = source_of(recipe->back, frame, recipe->wrap);
  return append_normals(relief->front_normals, field, &front, 0, error) &&
         append_normals(relief->back_normals, field, &back, 1, error);
}

static Texture *empty_texture(Wrap wrap) {
  Texture *texture = texture_create();
  texture->settings.wrap = wrap;
  return texture;
}

Relief *relief_create(const ReliefRecipe *recipe, Workers *workers, Error *error) {
  Relief *relief = NEW(Relief);
  *relief = (Relief){shared_by_one(destroy), *recipe, empty_texture(recipe->wrap),
                     recipe->normals ? empty_texture(recipe->wrap) : NULL,
                     recipe->back ? empty_texture(recipe->wrap) : NULL};
  retain(recipe->front);
  retain(recipe->back);
  retain(recipe->outline);
  for (size_t frame = 0; frame < frame_count(recipe); frame++) {
    if (add_frame(relief, frame, workers, error)) continue;
    destroy(relief);
    return NULL;
  }
  return relief;
}
