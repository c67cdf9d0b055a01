// From a pool's columns to the records that shaders/pool_record.glsl reads.
#pragma once

#include "render/parcels.h"

typedef struct ParticleRecord {
  vec3s position;
  float rotation; // on a ribbon: how far along it is, from 0 at the tail
  float size, frame, age, life;
  uint32_t red_green, blue_alpha; // 16 bits each; the colours run to BRIGHTEST
  uint32_t curves;
  uint32_t normal; // 10 bits an axis
} ParticleRecord;

// Only for particles that are aligned, and for ribbons.
typedef struct Heading {
  vec3s way;
  float joined; // on a ribbon: whether the next record goes on with it
} Heading;

// Writes the parcel's span of each.
void pack_parcel(const Parcel *parcel, ParticleRecord *records, Heading *headings,
                 Workers *workers);
