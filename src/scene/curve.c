#include "scene/curve.h"

#include "base/memory.h"

Curve *curve_create(void) {
  return duplicate(&(Curve){.shared = shared_by_one(free)}, sizeof(Curve));
}

Color curve_at(const Curve *curve, float share) {
  return curve ? curve->samples[share > 0 ? (int)(MIN(share, 1) * CURVE_SEGMENTS + 0.5F) : 0]
               : COLOR_WHITE;
}
