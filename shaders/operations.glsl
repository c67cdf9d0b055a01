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

float size_to_real(uvec2 a) { return float(a.y) * 4294967296.0 + float(a.x); }
float whole_to_real(uvec2 a) { return is_negative(a) ? -size_to_real(whole_negated(a)) : size_to_real(a); }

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

// Moves `part` from the remainder, in zw, to the quotient, in xy.
uvec4 take_part(uvec4 result, uvec2 b, uvec2 part) {
  return uvec4(whole_add(result.xy, part), whole_add(result.zw, whole_negated(whole_multiply(part, b))));
}

// A guess that is never too high, and right in its first 19 bits.
uvec4 take_most(uvec4 result, uvec2 b) {
  return take_part(result, b, real_to_whole(size_to_real(result.zw) / size_to_real(b) * 0.999999));
}

// Of numbers without a sign. It has no loop, since a software rasteriser's compiler can take minutes
// over a shader with many.
uvec4 long_division(uvec2 a, uvec2 b) {
  uvec4 result = take_most(take_most(take_most(take_most(uvec4(0, 0, a), b), b), b), b);
  return take_part(result, b, uvec2(result.w == b.y ? result.z >= b.x : result.w > b.y, 0));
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
