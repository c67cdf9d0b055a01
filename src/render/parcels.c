#include "render/parcels.h"

#include "particles/stateless.h"
#include "render/variants.h"

_Static_assert(sizeof(ParticleKind) == 4 * 8 + 14 * 4 || sizeof(void *) != 8,
               "it must have no padding");

void parcels_free(Parcels *parcels) {
  interner_free(&parcels->kinds);
  array_free(&parcels->list);
  array_free(&parcels->as_points);
}

static ParticleKind kind_of(const EmitterSettings *settings, Form form) {
  const Look *look = &settings->look;
  bool is_strip = form == FORM_RIBBON || form == FORM_TRAILS;
  bool has_own_material = form == FORM_TRAILS && settings->trail.material;
  Variant variant = {0};
  variant_set(&variant, FEATURE_SIZE_OVER_LIFE, settings->curves[CURVE_SIZE]);
  variant_set(&variant, FEATURE_COLOR_OVER_LIFE, settings->curves[CURVE_COLOR]);
  variant_set(&variant, FEATURE_EMISSIVE_OVER_LIFE, settings->curves[CURVE_EMISSIVE]);
  variant_set(&variant, FEATURE_ALIGNED, !is_strip && (settings->align || settings->stretch > 0));
  variant_set(&variant, FEATURE_RIBBON, is_strip);
  variant_set(&variant, FEATURE_CROSS_SECTION,
              form == FORM_TRAILS ? !has_own_material : is_strip && look->material->is_soft_dot);
  variant_set(&variant, FEATURE_PIXEL_SIZED, look->primitive == PRIMITIVE_POINT);
  variant_set(&variant, FEATURE_PATH, form == FORM_FLOCK);
  return (ParticleKind){.material = has_own_material ? settings->trail.material : look->material,
                        .features = variant.features,
                        .primitive = is_strip ? PRIMITIVE_QUAD : look->primitive,
                        .facing = look->facing,
                        .pivot = look->pivot,
                        .frame_rate = look->frame_rate,
                        .plays = settings->plays,
                        .stretch = settings->stretch,
                        .animations = has_own_material ? 1 : settings->system.birth.animations,
                        .loops = look->loop,
                        .falloff = look->falloff};
}

static void add(Parcels *parcels, Parcel parcel, const ParticleKind *kind, size_t count) {
  // A strip has no volume to trace.
  if (!count || (kind->features >> FEATURE_RIBBON & 1 && material_is_volume(kind->material)))
    return;
  parcel.kind = intern(&parcels->kinds, kind);
  parcel.records = (Span){kind->flock ? 0 : parcels->record_count, (uint32_t)count};
  parcels->record_count += kind->flock ? 0 : (uint32_t)count;
  parcel.has_details = !kind->flock && (material_frame_count(kind->material) > 1 ||
                                        kind->material->settings.shading != SHADING_FLAT);
  parcels->has_details |= parcel.has_details;
  parcels->has_headings |=
      !kind->flock && kind->features & (1ULL << FEATURE_ALIGNED | 1ULL << FEATURE_RIBBON);
  array_push(&parcels->list, parcel);
}

static void add_flocks(Parcels *parcels, Emitter *emitter, uint32_t number) {
  ParticleKind kind = kind_of(&emitter->settings, FORM_FLOCK);
  kind.system = &emitter->system;
  for (int i = 0; i < FLOCK_COUNT && emitter->system.path.code.count; i++) {
    kind.flock = &emitter->system.flocks[i];
    add(parcels, (Parcel){emitter, FORM_FLOCK, .curves = number}, &kind,
        flock_drawn_count(kind.system, kind.flock));
  }
}

static void add_pool(Parcels *parcels, const Emitter *emitter, uint32_t number) {
  const EmitterSettings *settings = &emitter->settings;
  size_t count = emitter->system.pool.count, segments = (size_t)settings->system.trail_segments;
  if (segments && count) {
    ParticleKind kind = kind_of(settings, FORM_TRAILS);
    add(parcels, (Parcel){emitter, FORM_TRAILS, .curves = number}, &kind, count * (segments + 2));
  }
  Form form = settings->ribbon ? FORM_RIBBON : FORM_QUADS;
  ParticleKind kind = kind_of(settings, form);
  add(parcels, (Parcel){emitter, form, .curves = number}, &kind, count);
}

static bool may_be_sorted(const Parcel *parcel) {
  const Material *material = parcel->emitter->settings.look.material;
  return parcel->form == FORM_QUADS && parcel->emitter->settings.sort != CHOICE_NO &&
         !material_has_hard_edges(material) && material->settings.distortion == 0 &&
         !material_is_glass(material);
}

// The order of added light makes no difference, until there is something among it that covers.
static void choose_sorted(Parcels *parcels) {
  bool any_covers = false;
  array_each(parcel, &parcels->list) {
    any_covers |= may_be_sorted(parcel) &&
                  parcel->emitter->settings.look.material->settings.blend == BLEND_ALPHA;
  }
  array_each(parcel, &parcels->list) {
    parcel->sorted =
        may_be_sorted(parcel) && (any_covers || parcel->emitter->settings.sort == CHOICE_YES);
  }
}

void parcels_gather(Parcels *parcels, const Scene *scene) {
  parcels->kinds.key_size = sizeof(ParticleKind);
  interner_clear(&parcels->kinds);
  parcels->list.count = parcels->record_count = 0;
  parcels->has_details = parcels->has_headings = false;
  for (uint32_t i = 0; i < scene->emitters.count; i++) {
    Emitter *emitter = scene->emitters.items[i];
    if (!emitter->member.scene || !emitter->settings.look.visible) continue;
    emitter->settings.system.path ? add_flocks(parcels, emitter, i) : add_pool(parcels, emitter, i);
  }
  choose_sorted(parcels);
}
