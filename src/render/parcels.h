// What the emitters have to draw in one frame. A parcel is an emitter's particles, or its trails,
// or one of its flocks. Parcels of one kind differ only in their records, so they share draw calls.
#pragma once

#include "base/interner.h"
#include "scene/scene.h"

// Entries of an order buffer, or records.
typedef struct Span {
  uint32_t first, count;
} Span;

// It has no padding, so that it can be compared whole.
typedef struct ParticleKind {
  Material *material;
  const ParticleSystem *system; // these two are for a flock, which has records of its own
  Flock *flock;
  uint64_t features; // as in a Variant
  Primitive primitive;
  Facing facing;
  vec2s pivot;
  float frame_rate, plays, stretch;
  int animations, loops, falloff, unused;
} ParticleKind;

typedef enum Form { FORM_QUADS, FORM_RIBBON, FORM_TRAILS, FORM_FLOCK } Form;

typedef struct Parcel {
  const Emitter *emitter;
  Form form;
  int kind;
  uint32_t curves; // its place in the table of curves
  Span records;
  bool has_details; // see packing.h
  bool sorted;      // particle by particle, and not as a whole
} Parcel;

typedef struct Parcels {
  Interner kinds;
  Array(Parcel) list;    // with records in the same order
  Array(bool) as_points; // by kind; empty on a real GPU. See point_choice.h
  uint32_t record_count;
  bool has_details, has_headings;
} Parcels;

void parcels_gather(Parcels *parcels, const Scene *scene);
void parcels_free(Parcels *parcels);

static inline bool kind_is_drawn_as_points(const Parcels *parcels, const ParticleKind *kind) {
  return parcels->as_points.count &&
         parcels->as_points.items[kind - (const ParticleKind *)interned_key(&parcels->kinds, 0)];
}

static inline const ParticleKind *parcel_kind(const Parcels *parcels, const Parcel *parcel) {
  return interned_key(&parcels->kinds, parcel->kind);
}
