// From a pool's columns to the records that shaders/pool_record.glsl reads.
#pragma once

#include "render/parcels.h"

typedef struct ParticleRecord {
  vec3s position;
  float size;
  uint32_t red_green, blue_alpha; // 16 bits each; the colours run to BRIGHTEST
  float rotation;                 // on a ribbon: how far along it is, from 0 at the tail
  uint32_t curves_lived; // its slot of curves, and below that the share of its life it has had
} ParticleRecord;

enum { LIVED_BITS = 14 };

// Only for particles that have frames or normals.
typedef struct Detail {
  float frame, age, life;
  uint32_t normal; // 10 bits an axis
} Detail;

// Only for particles that are aligned, and for ribbons.
typedef struct Heading {
  vec3s way;
  float joined; // on a ribbon: whether the next record goes on with it
} Heading;

// Either of the last two is NULL if no parcel has a use for it.
typedef struct Packed {
  ParticleRecord *records;
  Detail *details;
  Heading *headings;
} Packed;

// Writes the parcel's span of each.
void pack_parcel(const Parcel *parcel, Packed all, Workers *workers);
