#include "render/particle_records.h"

#include <string.h>

#include "render/packing.h"

// A slot has a row of colours, and then a row of emissive colours with the size in their alpha.
enum { CURVE_ROW = CURVE_SEGMENTS + 1 };

typedef struct FlockCopy {
  Shared shared;
  TexelBuffer buffer;
  uint64_t version;
} FlockCopy;

void particle_records_init(ParticleRecords *records) {
  *records = (ParticleRecords){.records = {.format = GL_RGBA32UI, .texel_size = 16},
                               .details = {.format = GL_RGBA32UI, .texel_size = 16},
                               .headings = {.format = GL_RGBA32F, .texel_size = 16},
                               .curves = {.format = GL_RGBA32F, .texel_size = 16}};
}

void particle_records_free(ParticleRecords *records) {
  texel_buffer_free(&records->records);
  texel_buffer_free(&records->details);
  texel_buffer_free(&records->headings);
  texel_buffer_free(&records->curves);
  array_each(slot, &records->slots) {
    for (int use = 0; use < CURVE_COUNT; use++) release(slot->curves[use]);
  }
  array_free(&records->slots);
}

static bool upload_curves(ParticleRecords *records, const Parcel *parcel, const Gpu *gpu,
                          Error *error) {
  Curve *const *curves = parcel->emitter->settings.curves;
  while (records->slots.count <= parcel->curves) array_push(&records->slots, (CurveSlot){0});
  CurveSlot *slot = &records->slots.items[parcel->curves];
  if (memcmp(slot->curves, curves, sizeof slot->curves) == 0) return true;
  Color rows[2][CURVE_ROW];
  if (!texel_buffer_reserve(&records->curves, records->slots.count * sizeof rows, gpu, error))
    return false;
  for (int i = 0; i < CURVE_ROW; i++) {
    float share = (float)i / CURVE_SEGMENTS;
    rows[0][i] = curve_at(curves[CURVE_COLOR], share);
    rows[1][i] = curve_at(curves[CURVE_EMISSIVE], share);
    rows[1][i].a = curve_at(curves[CURVE_SIZE], share).r;
  }
  texel_buffer_write(&records->curves, parcel->curves * sizeof rows, rows, sizeof rows, gpu);
  for (int use = 0; use < CURVE_COUNT; use++) {
    retain(curves[use]);
    release(slot->curves[use]);
    slot->curves[use] = curves[use];
  }
  return true;
}

static void destroy_copy(void *object) {
  texel_buffer_free(&((FlockCopy *)object)->buffer);
  free(object);
}

const TexelBuffer *flock_buffer(const Flock *flock) {
  return &((const FlockCopy *)flock->copy)->buffer;
}

// Every field goes, so that a new path needs no new upload. An id keeps its low 32 bits.
static bool upload_flock(Flock *flock, const Gpu *gpu, Error *error) {
  if (!flock->copy)
    flock->copy = duplicate(
        &(FlockCopy){shared_by_one(destroy_copy), {.format = GL_RGBA32UI, .texel_size = 16}, 0},
        sizeof(FlockCopy));
  FlockCopy *copy = (FlockCopy *)flock->copy;
  if (copy->version == flock->version) return true;
  const Pool *pool = &flock->pool;
  size_t stride = 4 * (size_t)flock_texels(flock);
  uint32_t *words =
      texel_buffer_map(&copy->buffer, pool->count * stride * sizeof *words, gpu, error);
  if (!words) return false;
  for (size_t at = 0; at < pool->count; at++, words += stride) {
    for (int field = 0; field < pool->field_count; field++)
      memcpy(words + field, pool_field(pool, field) + at, sizeof *words);
    words[FIELD_ID] = (uint32_t)pool_ids(pool)[at];
  }
  texel_buffer_unmap(&copy->buffer);
  copy->version = flock->version;
  return true;
}

static bool pack_pools(ParticleRecords *records, const Parcels *parcels, Workers *workers,
                       const Gpu *gpu, Error *error) {
  size_t count = parcels->record_count;
  Packed all = {
      .records = texel_buffer_map(&records->records, count * sizeof(ParticleRecord), gpu, error)};
  bool done = all.records;
  if (done && parcels->has_details)
    done = (all.details = texel_buffer_map(&records->details, count * sizeof(Detail), gpu, error));
  if (done && parcels->has_headings)
    done =
        (all.headings = texel_buffer_map(&records->headings, count * sizeof(Heading), gpu, error));
  array_each(parcel, &parcels->list) {
    if (done && parcel->form != FORM_FLOCK) pack_parcel(parcel, all, workers);
  }
  if (all.records) texel_buffer_unmap(&records->records);
  if (all.details) texel_buffer_unmap(&records->details);
  if (all.headings) texel_buffer_unmap(&records->headings);
  return done;
}

bool particle_records_update(ParticleRecords *records, const Parcels *parcels, Workers *workers,
                             const Gpu *gpu, Error *error) {
  array_each(parcel, &parcels->list) {
    Flock *flock = parcel_kind(parcels, parcel)->flock;
    if (!upload_curves(records, parcel, gpu, error) || (flock && !upload_flock(flock, gpu, error)))
      return false;
  }
  return !parcels->record_count || pack_pools(records, parcels, workers, gpu, error);
}
