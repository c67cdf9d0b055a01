// Hands a batch's settings and textures to the shader that draws it.
#pragma once

#include "gpu/target.h"
#include "render/canvas.h"
#include "render/draw_list.h"
#include "render/lights.h"
#include "render/mask_copy.h"
#include "render/particle_records.h"
#include "render/variants.h"

// What all the batches of a frame share.
typedef struct FrameSetting {
  const Gpu *gpu;
  const Scene *scene;
  const Camera *camera;
  const View *view;
  const Lights *lights;
  const TexelBuffer *sprite_records, *sprite_order, *particle_order;
  const ParticleRecords *particles;
  const Parcels *parcels;
  const Target *picture;
  Target *backdrop; // the copy of the picture that glass reads
  Target *depths;   // and the one of its depths, for soft edges
  float backdrop_depth;
  Color background; // that fog and water show; black if the picture is transparent
  Range fog;
  Content content;
  Range depth_range; // of a depth pass
  float pixel_scale; // the picture's pixels to one of the canvas's
  float kept_side; // of the water, while clipping: 1 for above and -1 for below; otherwise 0, since
                   // Mesa clips even when told not to
  bool transparent, has_depth, has_reflection, is_mirrored;
} FrameSetting;

// Heights are read without mipmaps, which would not keep to their cones.
enum { SAMPLER_FOR_HEIGHTS = FILTER_COUNT };

typedef struct Samplers {
  GLuint by_filter[FILTER_COUNT + 1][WRAP_COUNT];
} Samplers;

void samplers_init(Samplers *samplers);
void samplers_free(Samplers *samplers);

// The program must be in use.
void set_uniforms(Program *program, const Batch *batch, const FrameSetting *frame,
                  const Samplers *samplers);

// The same for terrain, water and the sky, on which every map repeats.
void set_land_uniforms(Program *program, const Material *material, const FrameSetting *frame,
                       const Samplers *samplers);
void set_mask(Program *program, const MaskCopy *copy, const Texture *texture, const World *world);
void bind_backdrop(const FrameSetting *frame);

// How many steps of the depth buffer a material's rank brings it forward, as an offset.
static inline float depth_steps_of(const Material *material) {
  return -2.0F * (float)material->rank;
}
