// Plain loops of a fixed length, which the compiler turns into the SIMD of the target; SLEEF
// supplies the transcendental functions. The build names the table through LANES_TABLE.
#include "kernel/lanes.h"

#include <math.h>
#include <sleef.h>
#include <string.h>

#include "base/noise.h"
#include "base/random.h"

#if defined(__AVX512F__)
typedef __m512 Pack;
#define PACKED(name, accuracy) Sleef_##name##f16_##accuracy##avx512f
#elif defined(__AVX2__)
typedef __m256 Pack;
#define PACKED(name, accuracy) Sleef_##name##f8_##accuracy##avx2
#elif defined(__SSE2__)
typedef __m128 Pack;
#define PACKED(name, accuracy) Sleef_##name##f4_##accuracy##sse2
#elif defined(__aarch64__)
typedef float32x4_t Pack;
#define PACKED(name, accuracy) Sleef_##name##f4_##accuracy##advsimd
#else
typedef float Pack;
#define PACKED(name, accuracy) Sleef_##name##f_##accuracy
#endif

// A column's block can start at any particle.
typedef Pack LoosePack __attribute__((aligned(4), may_alias));
typedef uint32_t Mask;
typedef int64_t Whole;
typedef uint64_t Bits;

#define LANE_FUNCTION(name)                                                                        \
  static void lanes_##name(void *restrict results, const void *restrict as,                        \
                           __attribute__((unused)) const void *restrict bs,                        \
                           __attribute__((unused)) const void *restrict cs)
#define EACH_LANE(i) _Pragma("GCC unroll 16") for (int i = 0; (i) < KERNEL_BLOCK; (i)++)

#define UNARY(name, Result, A, expression)                                                         \
  LANE_FUNCTION(name) {                                                                            \
    EACH_LANE(i) {                                                                                 \
      A a = ((const A *)as)[i];                                                                    \
      ((Result *)results)[i] = (Result)(expression);                                               \
    }                                                                                              \
  }
#define BINARY(name, Result, A, B, expression)                                                     \
  LANE_FUNCTION(name) {                                                                            \
    EACH_LANE(i) {                                                                                 \
      A a = ((const A *)as)[i];                                                                    \
      B b = ((const B *)bs)[i];                                                                    \
      ((Result *)results)[i] = (Result)(expression);                                               \
    }                                                                                              \
  }
#define TERNARY(name, Result, A, expression)                                                       \
  LANE_FUNCTION(name) {                                                                            \
    for (int i = 0; i < KERNEL_BLOCK; i++) {                                                       \
      A a = ((const A *)as)[i];                                                                    \
      Result b = ((const Result *)bs)[i], c = ((const Result *)cs)[i];                             \
      ((Result *)results)[i] = (expression);                                                       \
    }                                                                                              \
  }
#define FROM_SLEEF(name, call)                                                                     \
  LANE_FUNCTION(name) {                                                                            \
    const LoosePack *a = as, *b __attribute__((unused)) = bs;                                      \
    for (size_t i = 0; i < KERNEL_BLOCK * sizeof(float) / sizeof(Pack); i++)                       \
      ((LoosePack *)results)[i] = (call);                                                          \
  }

// In double precision a - trunc(a / b) * b is exact while the quotient has at most 29 bits. The
// rare block with a larger one, or with an infinity, goes through the C library.
static inline void remainders(float *restrict results, const float *a, const float *b) {
  int awkward = 0;
  for (int i = 0; i < KERNEL_BLOCK; i++) {
    double quotient = trunc((double)a[i] / b[i]);
    results[i] = copysignf((float)(a[i] - quotient * b[i]), a[i]);
    awkward |= (fabs(quotient) > 0x1p28) | (fabsf(b[i]) == INFINITY);
  }
  for (int i = 0; awkward && i < KERNEL_BLOCK; i++) results[i] = fmodf(a[i], b[i]);
}

LANE_FUNCTION(SAMPLE) {
  const Sampler *sampler;
  memcpy(&sampler, cs, sizeof sampler);
  for (int i = 0; i < KERNEL_BLOCK; i++)
    ((float *)results)[i] =
        sampler->at(sampler->source, ((const float *)as)[i], ((const float *)bs)[i]);
}

LANE_FUNCTION(REMAINDER) { remainders(results, as, bs); }

LANE_FUNCTION(MODULO) {
  float *rests = results;
  const float *b = bs;
  remainders(rests, as, b);
  for (int i = 0; i < KERNEL_BLOCK; i++) {
    bool opposite = ((rests[i] > 0) & (b[i] < 0)) | ((rests[i] < 0) & (b[i] > 0));
    rests[i] = opposite ? rests[i] + b[i] : rests[i];
  }
}

// -1 is set apart because the smallest integer divided by it traps.
static inline Whole whole_remainder(Whole a, Whole b) { return b == 0 || b == -1 ? 0 : a % b; }

static inline Whole whole_modulo(Whole a, Whole b) {
  Whole rest = whole_remainder(a, b);
  return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
}

static inline Whole whole_divide(Whole a, Whole b) {
  if (b == 0) return 0;
  if (b == -1) return (Whole)(0 - (Bits)a);
  return a / b - (a % b != 0 && (a ^ b) < 0);
}

static inline Bits whole_shift(Bits a, Whole count) {
  if (count <= -64 || count >= 64) return 0;
  return count >= 0 ? a << count : a >> -count;
}

UNARY(COPY, float, float, a)
BINARY(ADD, float, float, float, a + b)
BINARY(SUBTRACT, float, float, float, a - b)
BINARY(MULTIPLY, float, float, float, (a * b))
BINARY(DIVIDE, float, float, float, a / b)
UNARY(NEGATE, float, float, -a)
UNARY(ABS, float, float, fabsf(a))
UNARY(FLOOR, float, float, floorf(a))
UNARY(CEIL, float, float, ceilf(a))
UNARY(SQRT, float, float, sqrtf(a))
FROM_SLEEF(POWER, PACKED(pow, u10)(a[i], b[i]))
FROM_SLEEF(SIN, PACKED(sin, u35)(a[i]))
FROM_SLEEF(COS, PACKED(cos, u35)(a[i]))
FROM_SLEEF(TAN, PACKED(tan, u35)(a[i]))
FROM_SLEEF(ASIN, PACKED(asin, u35)(a[i]))
FROM_SLEEF(ACOS, PACKED(acos, u35)(a[i]))
FROM_SLEEF(ATAN2, PACKED(atan2, u35)(a[i], b[i]))
FROM_SLEEF(SINH, PACKED(sinh, u10)(a[i]))
FROM_SLEEF(COSH, PACKED(cosh, u10)(a[i]))
FROM_SLEEF(TANH, PACKED(tanh, u10)(a[i]))
FROM_SLEEF(EXP, PACKED(exp, u10)(a[i]))
FROM_SLEEF(LOG, PACKED(log, u35)(a[i]))
FROM_SLEEF(LOG2, PACKED(log2, u10)(a[i]))
FROM_SLEEF(LOG10, PACKED(log10, u10)(a[i]))
TERNARY(NOISE, float, float, noise(a, b, c))
BINARY(RANDOM, float, Mask, float, random_unit(a, (uint32_t)(int32_t)b))
TERNARY(SELECT, float, Mask, a ? b : c)
UNARY(TO_REAL, float, Whole, a)
BINARY(LESS, Mask, float, float, -(a < b))
BINARY(LESS_EQUAL, Mask, float, float, -(a <= b))
BINARY(EQUAL, Mask, float, float, -(a == b))
BINARY(AND, Mask, Mask, Mask, (a & b))
BINARY(OR, Mask, Mask, Mask, a | b)
UNARY(NOT, Mask, Mask, ~a)
BINARY(STREAM, Mask, Bits, Bits, random_stream((uint32_t)a, b))
BINARY(WHOLE_LESS, Mask, Whole, Whole, -(a < b))
BINARY(WHOLE_EQUAL, Mask, Whole, Whole, -(a == b))
BINARY(WHOLE_ADD, Bits, Bits, Bits, a + b)
BINARY(WHOLE_SUBTRACT, Bits, Bits, Bits, a - b)
BINARY(WHOLE_MULTIPLY, Bits, Bits, Bits, (a * b))
BINARY(WHOLE_DIVIDE, Whole, Whole, Whole, whole_divide(a, b))
BINARY(WHOLE_MODULO, Whole, Whole, Whole, whole_modulo(a, b))
BINARY(WHOLE_REMAINDER, Whole, Whole, Whole, whole_remainder(a, b))
BINARY(WHOLE_AND, Bits, Bits, Bits, (a & b))
BINARY(WHOLE_OR, Bits, Bits, Bits, a | b)
BINARY(WHOLE_XOR, Bits, Bits, Bits, a ^ b)
BINARY(WHOLE_SHIFT, Bits, Bits, Whole, whole_shift(a, b))
TERNARY(WHOLE_SELECT, Whole, Mask, a ? b : c)
UNARY(TO_WHOLE, Whole, float, ((a >= -0x1p63F) & (a < 0x1p63F)) ? a : 0)

LANE_FUNCTION(HAS_NAN) {
  const float *a = as;
  int any = 0;
  for (int i = 0; i < KERNEL_BLOCK / 2; i++) any |= -isunordered(a[i], a[i + KERNEL_BLOCK / 2]);
  *(int *)results = any;
}

LaneFunction *const LANES_TABLE[] = {
#define X(name, type) lanes_##name,
    KERNEL_OPERATIONS(X)
#undef X
        [LANES_HAS_NAN] = lanes_HAS_NAN,
};
