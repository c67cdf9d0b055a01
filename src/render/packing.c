#include "render/packing.h"

#include <string.h>

#include "particles/trail.h"

enum { BLOCK = 16 };

_Static_assert(EMITTERS_MAX <= 1 << (32 - LIVED_BITS), "each needs a slot of curves");

typedef struct Packer {
  const Parcel *parcel;
  const Pool *pool;
  ParticleRecord *records;
  Detail *details; // these two are NULL if they are not wanted
  Heading *headings;
  bool is_local;
  mat4s to_world;
} Packer;

// Written so that a NaN gives zero.
static inline uint32_t quantised(float value, float most, uint32_t levels) {
  value = value > 0 ? value : 0;
  return (uint32_t)(int32_t)((value < most ? value : most) * ((float)levels / most) + 0.5F);
}

// With 4095 levels to 1, white and every 8-bit level come back as they were, or all but.
static inline uint32_t channel(float value) {
  return quantised(value, BRIGHTEST, BRIGHTEST * 4095);
}

static inline uint32_t packed_normal(vec3s normal) {
  normal = glms_vec3_scale(normal, 1 / sqrtf(glms_vec3_norm2(normal) + 1e-20F));
  return quantised(normal.x + 1, 2, 1022) | quantised(normal.y + 1, 2, 1022) << 10 |
         quantised(normal.z + 1, 2, 1022) << 20;
}

static inline vec3s in_world(const Packer *packer, vec3s vector, float w) {
  return packer->is_local ? glms_mat4_mulv3(packer->to_world, vector, w) : vector;
}

static inline uint32_t curves_lived(uint32_t curves, float age, float life) {
  return curves << LIVED_BITS | quantised(age / life, 1, (1 << LIVED_BITS) - 1);
}

static inline Detail detail_of(const Packer *packer, size_t at) {
  const Pool *pool = packer->pool;
  return (Detail){pool_field(pool, FIELD_FRAME)[at], pool_field(pool, FIELD_AGE)[at],
                  pool_field(pool, FIELD_LIFE)[at],
                  packed_normal(in_world(packer, pool_vector(pool, FIELD_NX, at), 0))};
}

static inline ParticleRecord record_of(const Packer *packer, size_t at) {
  const Pool *pool = packer->pool;
  vec3s color = pool_vector(pool, FIELD_R, at);
  return (ParticleRecord){in_world(packer, pool_vector(pool, FIELD_X, at), 1),
                          pool_field(pool, FIELD_SIZE)[at],
                          channel(color.r) | channel(color.g) << 16,
                          channel(color.b) | quantised(pool_field(pool, FIELD_A)[at], 1, 65535)
                                                 << 16,
                          pool_field(pool, FIELD_ROTATION)[at],
                          curves_lived(packer->parcel->curves, pool_field(pool, FIELD_AGE)[at],
                                       pool_field(pool, FIELD_LIFE)[at])};
}

// Four values from each of four columns become one texel in each of four records.
static inline void turn(const void *const columns[4], ParticleRecord *records, size_t texel) {
  mat4 square;
  for (int i = 0; i < 4; i++) memcpy(square[i], columns[i], sizeof(vec4));
  glm_mat4_transpose(square);
  for (int i = 0; i < 4; i++) memcpy((vec4 *)&records[i] + texel, square[i], sizeof(vec4));
}

// What record_of gives for BLOCK particles in the world, as vector code.
static void pack_plain_block(const Packer *packer, size_t first) {
  void *const *fields = packer->pool->columns;
  const float *r = fields[FIELD_R], *g = fields[FIELD_G], *b = fields[FIELD_B],
              *a = fields[FIELD_A], *age = fields[FIELD_AGE], *life = fields[FIELD_LIFE];
  uint32_t red_green[BLOCK], blue_alpha[BLOCK], curves[BLOCK];
  for (size_t i = 0; i < BLOCK; i++) {
    red_green[i] = channel(r[first + i]) | channel(g[first + i]) << 16;
    blue_alpha[i] = channel(b[first + i]) | quantised(a[first + i], 1, 65535) << 16;
    curves[i] = curves_lived(packer->parcel->curves, age[first + i], life[first + i]);
  }
  const float *x = fields[FIELD_X], *y = fields[FIELD_Y], *z = fields[FIELD_Z],
              *size = fields[FIELD_SIZE], *rotation = fields[FIELD_ROTATION];
  for (size_t i = 0, at = first; i < BLOCK; i += 4, at += 4) {
    turn((const void *[]){x + at, y + at, z + at, size + at}, packer->records + at, 0);
    turn((const void *[]){red_green + i, blue_alpha + i, rotation + at, curves + i},
         packer->records + at, 1);
  }
}

static void pack_quads(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Packer packer = *(const Packer *)context;
  size_t done = first;
  for (; !packer.is_local && done + BLOCK <= first + count; done += BLOCK)
    pack_plain_block(&packer, done);
  for (; done < first + count; done++) packer.records[done] = record_of(&packer, done);
  for (size_t at = first; packer.details && at < first + count; at++)
    packer.details[at] = detail_of(&packer, at);
  for (size_t at = first; packer.headings && at < first + count; at++)
    packer.headings[at] =
        (Heading){in_world(&packer, pool_vector(packer.pool, FIELD_VX, at), 0), 0};
}

static bool is_joined(const Packer *packer, size_t at) {
  int64_t cut = packer->parcel->emitter->system.first_id_after_jump;
  return (pool_ids(packer->pool)[at] < cut) == (pool_ids(packer->pool)[at + 1] < cut);
}

static void pack_ribbon(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Packer *packer = context;
  size_t last = packer->pool->count - 1;
  for (size_t at = first; at < first + count; at++) {
    ParticleRecord record = record_of(packer, at);
    record.rotation = (float)at / (float)MAX(last, 1);
    packer->records[at] = record;
    if (packer->details) packer->details[at] = detail_of(packer, at);
    bool goes_on = at < last && is_joined(packer, at), comes_on = at && is_joined(packer, at - 1);
    vec3s way = glms_vec3_sub(pool_vector(packer->pool, FIELD_X, at + goes_on),
                              pool_vector(packer->pool, FIELD_X, at - comes_on));
    packer->headings[at] = (Heading){in_world(packer, way, 0), goes_on};
  }
}

// A young trail is shorter than its length, and tapers over as much of it as there is.
static void pack_trail(const Packer *packer, size_t at, const float *shares, int last) {
  const Emitter *emitter = packer->parcel->emitter;
  const TrailLook *look = &emitter->settings.trail;
  vec3s points[TRAIL_SEGMENTS_MAX + 2], way = pool_vector(packer->pool, FIELD_VX, at);
  for (int i = 0; i <= last; i++)
    points[i] = in_world(packer, trail_point(&emitter->system, at, i), 1);
  ParticleRecord head = record_of(packer, at);
  Detail detail = detail_of(packer, at);
  float grown = CLAMP(detail.age / emitter->settings.system.trail_length, 1e-6F, 1);
  for (int i = 0; i <= last; i++) {
    size_t place = at * (size_t)(last + 1) + (size_t)i;
    float share = MIN(shares[i] / grown, 1),
          alpha = (float)(head.blue_alpha >> 16) * (1 - look->fade * share);
    ParticleRecord record = head;
    record.position = points[i];
    record.rotation = 1 - share;
    record.size *= look->width * (1 - look->taper * share);
    record.blue_alpha = (head.blue_alpha & 0xffff) | (uint32_t)alpha << 16;
    packer->records[place] = record;
    if (packer->details) packer->details[place] = detail;
    vec3s chord = glms_vec3_sub(points[MAX(i - 1, 0)], points[MIN(i + 1, last)]);
    if (glms_vec3_norm2(chord) > 1e-10F) way = chord;
    packer->headings[place] = (Heading){way, i < last};
  }
}

static void pack_trails(void *context, size_t first, size_t count, int worker) {
  (void)worker;
  const Packer *packer = context;
  const ParticleSystem *system = &packer->parcel->emitter->system;
  int last = system->settings->trail_segments + 1;
  float shares[TRAIL_SEGMENTS_MAX + 2];
  for (int i = 0; i <= last; i++) shares[i] = trail_share(system, i);
  for (size_t at = first; at < first + count; at++) pack_trail(packer, at, shares, last);
}

void pack_parcel(const Parcel *parcel, Packed all, Workers *workers) {
  static Job *const jobs[] = {
      [FORM_QUADS] = pack_quads, [FORM_RIBBON] = pack_ribbon, [FORM_TRAILS] = pack_trails};
  const Emitter *emitter = parcel->emitter;
  const EmitterSettings *settings = &emitter->settings;
  bool has_headings = parcel->form != FORM_QUADS || settings->align || settings->stretch > 0;
  Packer packer = {parcel,
                   &emitter->system.pool,
                   all.records + parcel->records.first,
                   parcel->has_details ? all.details + parcel->records.first : NULL,
                   has_headings ? all.headings + parcel->records.first : NULL,
                   settings->system.space == SPACE_LOCAL,
                   system_to_world(&emitter->system)};
  workers_run(workers, jobs[parcel->form], &packer, packer.pool->count, PARTICLES_PER_TASK);
}
