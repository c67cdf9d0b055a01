// The kinds of value that only emitters have.
#pragma once

#include "lua/types.h"

extern const Type type_shape;    // Shape
extern const Type type_fields;   // CustomFields
extern const Type type_curve;    // Curve
extern const Type type_gradient; // Gradient
