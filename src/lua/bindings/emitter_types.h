// The kinds of value that only emitters have. Each is named with the type of its field.
#pragma once

#include "lua/class.h"
#include "lua/types.h"
#include "scene/emitter.h"

extern const Type type_shape;          // Shape
extern const Type type_fields;         // CustomFields
extern const Type type_curve;          // Curve *, borrowed
extern const Type type_gradient;       // Curve *, borrowed
extern const Type type_bursts;         // Timing
extern const Type type_offspring;      // Offspring[OFFSPRING_MAX + 1]
extern const Type type_trail;          // EmitterSettings
extern const Type type_particle_light; // ParticleLight

extern const Binding emitter_methods[];
