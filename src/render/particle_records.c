#include "render/particle_records.h"

// A record's floats, in the order that shaders/particle_record.glsl reads them.
static const Field recorded[] = {FIELD_X,    FIELD_Y,     FIELD_Z,   FIELD_ROTATION,
                                 FIELD_SIZE, FIELD_FRAME, FIELD_AGE, FIELD_LIFE,
                                 FIELD_R,    FIELD_G,     FIELD_B,   FIELD_A};

typedef struct ParticleRecord {
  float fields[COUNT_OF(recorded)];
} ParticleRecord;

typedef struct Transfer {
  const Pool *pool;
  ParticleRecord *records;
} Transfer;

TexelBuffer particle_records_create(void) {
  return (TexelBuffer){.format = GL_RGBA32F, .texel_size = 16};
}

static void pack(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Transfer *transfer = context;
  ParticleRecord *restrict records = transfer->records;
  const float *columns[COUNT_OF(recorded)];
  for (size_t f = 0; f < COUNT_OF(recorded); f++)
    columns[f] = pool_field(transfer->pool, (int)recorded[f]);
  for (size_t i = first; i < first + count; i++)
    for (size_t f = 0; f < COUNT_OF(recorded); f++) records[i].fields[f] = columns[f][i];
}

bool particle_records_update(TexelBuffer *records, const Scene *scene, const Gpu *gpu,
                             Error *error) {
  size_t total = 0;
  array_each(emitter, &scene->emitters) total += emitter_drawn_count(*emitter);
  if (!total) return true;
  Transfer transfer = {.records =
                           texel_buffer_map(records, total * sizeof(ParticleRecord), gpu, error)};
  if (!transfer.records) return false;
  array_each(emitter, &scene->emitters) {
    size_t count = emitter_drawn_count(*emitter);
    transfer.pool = &(*emitter)->system.pool;
    workers_run(scene->workers, pack, &transfer, count, PARTICLES_PER_TASK);
    transfer.records += count;
  }
  texel_buffer_unmap(records);
  return true;
}
