// Every visible emitter's particles, one after another in a buffer that is filled each frame.
#pragma once

#include "gpu/buffer.h"
#include "scene/scene.h"

static inline size_t emitter_drawn_count(const Emitter *emitter) {
  return emitter->member.scene && emitter->settings.look.visible ? emitter->system.pool.count : 0;
}

TexelBuffer particle_records_create(void);
bool particle_records_update(TexelBuffer *records, const Scene *scene, const Gpu *gpu,
                             Error *error);
