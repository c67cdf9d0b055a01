// The operations of a rule graph that GLSL lacks, or defines otherwise than Lua does. An integer has
// 64 bits: the low half in x, and the high half in y.
#include "noise.glsl"

float real_remainder(float a, float b) { return isinf(b) ? a : a - trunc(a / b) * b; }

float real_modulo(float a, float b) {
  float rest = real_remainder(a, b);
  return rest * b < 0.0 ? rest + b : rest;
}

float real_power(float a, float b) {
  float size = a == 0.0 ? (b < 0.0 ? uintBitsToFloat(0x7f800000u) : 0.0) : pow(abs(a), b);
  return b == 0.0 ? 1.0 : a < 0.0 && mod(b, 2.0) == 1.0 ? -size : size;
}

float real_angle(float y, float x) { return x == 0.0 && y == 0.0 ? 0.0 : atan(y, x); }

uint random_stream(uvec2 key, uvec2 id) { return scramble(scramble(id.x + 0x9e3779b9u) ^ (key.x + id.y)); }

float random_unit(uint stream, float draw) {
  return float(scramble(stream + uint(draw) * 0x9e3779b9u) >> 8) / 16777216.0;
}

bool is_negative(uvec2 a) { return int(a.y) < 0; }
uvec2 whole_add(uvec2 a, uvec2 b) { return a + b + uvec2(0, a.x + b.x < a.x); }
uvec2 whole_negated(uvec2 a) { return whole_add(~a, uvec2(1, 0)); }
uvec2 negated_if(bool wanted, uvec2 a) { return wanted ? whole_negated(a) : a; }
bool whole_less(uvec2 a, uvec2 b) { return a.y == b.y ? a.x < b.x : int(a.y) < int(b.y); }

uvec2 whole_multiply(uvec2 a, uvec2 b) {
  uvec2 product;
  umulExtended(a.x, b.x, product.y, product.x);
  return product + uvec2(0, a.x * b.y + a.y * b.x);
}

float whole_to_real(uvec2 a) {
  uvec2 size = negated_if(is_negative(a), a);
  return (float(size.y) * 4294967296.0 + float(size.x)) * (is_negative(a) ? -1.0 : 1.0);
}

uvec2 real_to_whole(float a) {
  float high = floor(abs(a) / 4294967296.0);
  return abs(a) < 9.223372e18 ? negated_if(a < 0.0, uvec2(abs(a) - high * 4294967296.0, high)) : uvec2(0);
}

// Left, or logically right by a negative count.
uvec2 whole_shift(uvec2 a, uvec2 by) {
  uvec2 size = negated_if(is_negative(by), by);
  uint n = size.x & 31u;
  uvec2 left = size.x < 32u ? uvec2(a.x << n, a.y << n | a.x >> 1 >> 31u - n) : uvec2(0, a.x << n);
  uvec2 right = size.x < 32u ? uvec2(a.x >> n | a.y << 1 << 31u - n, a.y >> n) : uvec2(a.y >> n, 0);
  return size.y != 0u || size.x > 63u ? uvec2(0) : is_negative(by) ? right : left;
}

// The quotient in xy and the remainder in zw, of numbers without a sign.
uvec4 long_division(uvec2 a, uvec2 b) {
  bool is_short = (a.y | b.y) == 0u;
  uvec4 result = is_short ? uvec4(a.x / max(b.x, 1u), 0, a.x % max(b.x, 1u), 0) : uvec4(a, 0, 0);
  for (int bit = is_short ? 64 : 0; bit < 64; bit++) {
    result = result << 1 | uvec4(0, result.xyz >> 31);
    if (result.w == b.y ? result.z < b.x : result.w < b.y) continue;
    result = uvec4(result.x | 1u, result.y, whole_add(result.zw, whole_negated(b)));
  }
  return result;
}

uvec4 whole_truncated(uvec2 a, uvec2 b) {
  uvec4 result = long_division(negated_if(is_negative(a), a), negated_if(is_negative(b), b));
  return uvec4(negated_if(is_negative(a ^ b), result.xy), negated_if(is_negative(a), result.zw));
}

uvec4 whole_floored(uvec2 a, uvec2 b) {
  uvec4 result = whole_truncated(a, b);
  bool overshot = result.zw != uvec2(0) && is_negative(a ^ b);
  return overshot ? uvec4(whole_add(result.xy, ~uvec2(0)), whole_add(result.zw, b)) : result;
}
