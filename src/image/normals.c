#include "image/normals.h"

#include "base/memory.h"
#include "base/vector.h"

static float level_at(const Image *heights, const Slopes *slopes, int x, int y) {
  Pixel p = image_pixel(heights, wrapped_index(x, heights->width, slopes->wrap),
                        wrapped_index(y, heights->height, slopes->wrap));
  return slopes->channel ? p.g : p.r;
}

// Along (dx, dy), from `reach` texels before to as many after; at a clamped edge, from fewer.
static float rise_at(const Image *heights, const Slopes *slopes, int x, int y, int dx, int reach) {
  int dy = !dx, at = dx ? x : y, last = (dx ? heights->width : heights->height) - 1;
  bool clamped = slopes->wrap == WRAP_CLAMP;
  int before = clamped ? MIN(reach, at) : reach, after = clamped ? MIN(reach, last - at) : reach;
  return (level_at(heights, slopes, x + dx * after, y + dy * after) -
          level_at(heights, slopes, x - dx * before, y - dy * before)) /
         (float)MAX(before + after, 1);
}

// A wider view is taken only as far as it is within what rounding to 8 bits can explain.
static float slope_at(const Image *heights, const Slopes *slopes, int x, int y, int dx) {
  const float doubt = 257.0F / 2;
  float near = rise_at(heights, slopes, x, y, dx, 1);
  if (!slopes->coarse) return near / UINT16_MAX;
  float wide =
      (rise_at(heights, slopes, x - !dx, y - dx, dx, 2) + rise_at(heights, slopes, x, y, dx, 3) +
       rise_at(heights, slopes, x + !dx, y + dx, dx, 2)) /
      3;
  return CLAMP(wide, near - doubt, near + doubt) / UINT16_MAX;
}

static uint16_t encoded(float component) { return (uint16_t)((component + 1) * 32767.5F + 0.5F); }

Image *image_normals(const Image *heights, Slopes slopes, Error *error) {
  Image *normals = image_create(heights->width, heights->height, 16, error);
  if (!normals) return NULL;
  Pixel *p = normals->pixels;
  for (int y = 0; y < heights->height; y++) {
    for (int x = 0; x < heights->width; x++) {
      vec3s n = vec3_unit(VEC3(-slope_at(heights, &slopes, x, y, 1) * slopes.across,
                               slope_at(heights, &slopes, x, y, 0) * slopes.down, 1));
      *p++ = (Pixel){encoded(n.x), encoded(n.y), encoded(n.z), UINT16_MAX};
    }
  }
  return normals;
}
