#include "scene/made_maps.h"

#include <string.h>

#include "base/vector.h"
#include "image/inflation.h"

// Of detail, as a fraction of a frame's shorter side: how high it gets, and how wide a patch has to
// be to count as a change of paint and not as a bump.
static const float detail_height = 0.05F, detail_width = 0.04F;

// The back bulges this much less than the front. As relief, the solid has a wall as high as that.
static const float back_share = 0.125F;

// Of one frame, in pixels.
typedef struct Surface {
  Plane coverage, bevel, detail;
} Surface;

static void surface_free(Surface *surface) {
  free(surface->coverage.values), free(surface->bevel.values), free(surface->detail.values);
}

static void read_art(const Texture *art, const TextureFrame *frame, Surface *surface) {
  for (int at = 0; at < frame->cut.width * frame->cut.height; at++) {
    Color c =
        color_of_pixel(texture_pixel(art, frame, at % frame->cut.width, at / frame->cut.width));
    surface->coverage.values[at] = c.a;
    surface->detail.values[at] = (0.2126F * c.r + 0.7152F * c.g + 0.0722F * c.b) * c.a;
  }
}

// Brightness, blurred with no regard to what is clear.
static void blur_brightness(const Surface *surface, float deviation, Plane *result, Plane work[2]) {
  size_t count = (size_t)result->width * (size_t)result->height;
  memcpy(result->values, surface->detail.values, count * sizeof(float));
  memcpy(work[0].values, surface->coverage.values, count * sizeof(float));
  plane_blur(result, &work[1], deviation);
  plane_blur(&work[0], &work[1], deviation);
  for (size_t at = 0; at < count; at++) result->values[at] /= MAX(work[0].values[at], 1e-4F);
}

// Detail dies away at the outline, where it would cut through the back.
static bool find_detail(Surface *surface, MapRecipe recipe, float side, Error *error) {
  Plane planes[4] = {{0}}, *fine = &planes[0], *broad = &planes[1];
  int width = surface->coverage.width, height = surface->coverage.height;
  bool done = true;
  for (int i = 0; i < 4; i++) done = done && plane_create(&planes[i], width, height, error);
  if (done) blur_brightness(surface, MAX(side / 300, 0.5F), fine, planes + 2);
  if (done) blur_brightness(surface, MAX(side * detail_width, 2), broad, planes + 2);
  for (int at = 0; done && at < width * height; at++) {
    float rise = (fine->values[at] - broad->values[at]) * recipe.detail * detail_height * side;
    float room = recipe.bevel > 0 ? 0.9F * surface->bevel.values[at] : INFINITY;
    surface->detail.values[at] = surface->coverage.values[at] > 0 ? CLAMP(rise, -room, room) : 0;
  }
  for (int i = 0; i < 4; i++) free(planes[i].values);
  return done;
}

static bool shape(const Texture *art, const TextureFrame *frame, MapRecipe recipe, Surface *surface,
                  Error *error) {
  int width = frame->cut.width, height = frame->cut.height;
  float side = (float)MIN(width, height);
  if (!plane_create(&surface->coverage, width, height, error) ||
      !plane_create(&surface->detail, width, height, error))
    return false;
  read_art(art, frame, surface);
  return plane_inflate(&surface->coverage, recipe.bevel * side, &surface->bevel, error) &&
         find_detail(surface, recipe, side, error);
}

static float front_at(const Surface *surface, int x, int y) {
  return plane_at(&surface->bevel, x, y) + plane_at(&surface->detail, x, y);
}

// As fractions of the width, from the outline's level.
static void widen_extent(const Surface *surface, float *low, float *high) {
  float width = (float)surface->bevel.width;
  for (int at = 0; at < surface->bevel.width * surface->bevel.height; at++) {
    float bevel = surface->bevel.values[at], front = bevel + surface->detail.values[at];
    *low = MIN(*low, MIN(-back_share * bevel, front) / width);
    *high = MAX(*high, front / width);
  }
}

// Sobel's filter, which smooths the steps of a hard outline.
static vec3s normal_at(const Surface *surface, int x, int y) {
  float across = 0, down = 0;
  for (int i = -1; i <= 1; i++) {
    float weight = i ? 0.125F : 0.25F;
    across += weight * (front_at(surface, x + 1, y + i) - front_at(surface, x - 1, y + i));
    down += weight * (front_at(surface, x + i, y + 1) - front_at(surface, x + i, y - 1));
  }
  return vec3_unit(VEC3(-across, down, 1));
}

static void paint(const Surface *surface, const Cut *cut, const MadeMaps *made,
                  Image *const pages[]) {
  float scale = 1 / (made->depth * (float)cut->width);
  for (int at = 0; at < cut->width * cut->height; at++) {
    int x = at % cut->width, y = at / cut->width, column = x, row = y;
    if (!cut_locate(cut, &column, &row) || surface->coverage.values[at] == 0) continue;
    float front = made->rim + front_at(surface, x, y) * scale;
    float back = MIN(made->rim - back_share * surface->bevel.values[at] * scale, front);
    vec3s n = glms_vec3_adds(glms_vec3_scale(normal_at(surface, x, y), 0.5F), 0.5F);
    image_set(pages[MADE_HEIGHTS], column, row, (Color){front, front, front, 1});
    image_set(pages[MADE_NORMALS], column, row, (Color){n.x, n.y, n.z, 1});
    image_set(pages[MADE_BACK], column, row, (Color){back, back, back, 1});
  }
}

static bool add_frame(Texture *map, TextureFrame frame, bool is_new_page, Color blank,
                      Error *error) {
  const Image *art = frame.image;
  frame.image = is_new_page ? image_create(art->width, art->height, 16, error)
                            : retain(*array_last(&map->images));
  if (frame.image && is_new_page) image_fill(frame.image, cut_of_image(art).stored, blank);
  bool done = frame.image && texture_add_frame(map, frame, error);
  release(frame.image);
  return done;
}

static bool add_surfaces(const Texture *art, const Surface *surfaces, MadeMaps *made,
                         Error *error) {
  for (size_t i = 0; i < art->frames.count; i++) {
    const TextureFrame *frame = &art->frames.items[i];
    Image *pages[MADE_COUNT];
    for (int map = 0; map < MADE_COUNT; map++) {
      Color blank = map == MADE_NORMALS ? (Color){0.5F, 0.5F, 1, 1} : COLOR_BLACK;
      if (!add_frame(made->maps[map], *frame, !i || frame[-1].image != frame->image, blank, error))
        return false;
      pages[map] = *array_last(&made->maps[map]->images);
    }
    paint(&surfaces[i], &frame->cut, made, pages);
  }
  return true;
}

// All frames share one scale of heights, so that an animation does not swell and shrink.
bool maps_make(const Texture *art, MapRecipe recipe, MadeMaps *made, Error *error) {
  float low = 0, high = 1e-4F;
  for (int map = 0; map < MADE_COUNT; map++) {
    made->maps[map] = texture_create();
    made->maps[map]->settings.filter = art->settings.filter;
    made->maps[map]->settings.wrap = art->settings.wrap;
    texture_copy_tags(made->maps[map], art);
  }
  Surface *surfaces = allocate(art->frames.count, sizeof(Surface));
  bool done = true;
  for (size_t i = 0; done && i < art->frames.count; i++) {
    done = shape(art, &art->frames.items[i], recipe, &surfaces[i], error);
    if (done) widen_extent(&surfaces[i], &low, &high);
  }
  made->depth = high - low;
  made->rim = -low / made->depth;
  done = done && add_surfaces(art, surfaces, made, error);
  for (size_t i = 0; i < art->frames.count; i++) surface_free(&surfaces[i]);
  free(surfaces);
  return done;
}
