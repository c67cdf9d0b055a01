// The sRGB curve, both ways. LINEAR says whether the picture being drawn holds linear light.

vec3 to_linear(vec3 srgb) {
  return mix(pow((srgb + 0.055) / 1.055, vec3(2.4)), srgb / 12.92,
             lessThanEqual(srgb, vec3(0.04045)));
}

vec3 to_srgb(vec3 light) {
  return mix(1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, light * 12.92,
             lessThanEqual(light, vec3(0.0031308)));
}

vec3 srgb_to_picture(vec3 srgb) { return LINEAR ? to_linear(srgb) : srgb; }
vec3 picture_to_linear(vec3 color) { return LINEAR ? color : to_linear(color); }
vec3 linear_to_picture(vec3 light) { return LINEAR ? light : to_srgb(light); }

vec3 straight(vec4 premultiplied) { return premultiplied.rgb / max(premultiplied.a, 1e-6); }
