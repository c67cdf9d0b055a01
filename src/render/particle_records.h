// The particles on the GPU. Those in pools are packed into one buffer each frame; flocks and curves
// are uploaded when they change.
#pragma once

#include "gpu/buffer.h"
#include "render/parcels.h"

typedef struct CurveSlot {
  Curve *curves[CURVE_COUNT];
} CurveSlot;

typedef struct ParticleRecords {
  TexelBuffer records, details, headings, curves;
  Array(CurveSlot) slots; // what `curves` holds
} ParticleRecords;

void particle_records_init(ParticleRecords *records);
void particle_records_free(ParticleRecords *records);
bool particle_records_update(ParticleRecords *records, const Parcels *parcels, Workers *workers,
                             const Gpu *gpu, Error *error);

const TexelBuffer *flock_buffer(const Flock *flock);
// Of one particle in that buffer.
static inline int flock_texels(const Flock *flock) { return (flock->pool.field_count + 3) / 4; }
