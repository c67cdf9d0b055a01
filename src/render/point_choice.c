#include "render/point_choice.h"

#include "render/variants.h"

// A turned quad needs a point of up to twice its area, which pays only below this many pixels.
static const float small = 10;

// What the particles of one parcel come to on the screen.
typedef struct Survey {
  int too_large, wasteful; // how many
} Survey;

// In plain loops without division, so that it vectorises. A particle that is too wide for a point
// at its distance counts, unless it is behind the camera.
static Survey survey(const ParticleSystem *system, const View *view, float scale, float size_max) {
  const Pool *pool = &system->pool;
  mat4s to_clip =
      glms_mat4_mul(view->projection, glms_mat4_mul(view->world_to_eye, system_to_world(system)));
  const float *x = pool_field(pool, FIELD_X), *y = pool_field(pool, FIELD_Y),
              *z = pool_field(pool, FIELD_Z);
  const float *size = pool_field(pool, FIELD_SIZE), *rotation = pool_field(pool, FIELD_ROTATION);
  scale *= view->projection.m11 * (float)view->height / 2;
  Survey found = {0};
  for (size_t i = 0; i < pool->count; i++) {
    float w = to_clip.m03 * x[i] + to_clip.m13 * y[i] + to_clip.m23 * z[i] + to_clip.m33;
    found.too_large += (w > 0) & (size[i] * scale > size_max * w);
    found.wasteful += (rotation[i] != 0) & (size[i] * scale > small * w);
  }
  return found;
}

static bool suits_points(const ParticleKind *kind, const Parcel *parcel, const View *view,
                         float size_max) {
  const Texture *map = material_leading_map(kind->material, NULL);
  if (parcel->form != FORM_QUADS || kind->primitive != PRIMITIVE_QUAD ||
      kind->facing.mode != FACING_CAMERA || kind->features >> FEATURE_ALIGNED & 1 ||
      (map && !map->has_square_frames))
    return false;
  const Curve *growth = parcel->emitter->settings.curves[CURVE_SIZE];
  Survey found = survey(&parcel->emitter->system, view, growth ? growth->peak : 1, size_max / 1.5F);
  return !found.too_large && (uint32_t)found.wasteful * 16 <= parcel->records.count;
}

void choose_points(Parcels *parcels, const View *view, float point_size_max) {
  array_resize(&parcels->as_points, parcels->kinds.count);
  array_each(choice, &parcels->as_points) *choice = true;
  array_each(parcel, &parcels->list) {
    bool *choice = &parcels->as_points.items[parcel->kind];
    *choice = *choice && suits_points(parcel_kind(parcels, parcel), parcel, view, point_size_max);
  }
}
