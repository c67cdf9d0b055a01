#include "base/decimal.h"

#include <math.h>
#include <stdint.h>

double widen_decimal(float value) {
  double size = fabs((double)value);
  if (!(size >= 1e-12 && size < 1e5)) return value;
  // Six digits is the most that always survives the trip through a float.
  double scale = 10;
  while (size * scale < 1e5) scale *= 10;
  double decimal = copysign((double)(int64_t)(size * scale + 0.5) / scale, value);
  return (float)decimal == value ? decimal : value;
}
