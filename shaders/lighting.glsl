// Blinn-Phong lighting from directional and point lights, in eye space and linear light.
#include "view.glsl"

// As in src/render/lights.c.
struct Light {
  vec4 place; // a position with w = 1, or the unit vector towards the light with w = 0
  vec4 color, specular, attenuation, beam;
};

layout(std140) uniform Lights { Light lights[LIGHTS_MAX]; };
uniform int light_count, shadow_count; // those that cast shadows come first
uniform vec3 ambient, specular;
uniform float shininess, translucency;

// What multiplies the albedo, and what is added to it.
struct Shading {
  vec3 diffuse, gloss;
};

#if SHADOWS
float light_reaching(vec3 to_light, float distance_to_light, bool wanted);
#endif

void add_light(inout Shading shading, Light light, vec3 point, vec3 normal, vec3 eye, bool casts) {
  vec3 offset = light.place.xyz - point * light.place.w;
  float square = max(dot(offset, offset), 1e-18), nearness = inversesqrt(square);
  vec3 to_light = offset * nearness, halfway = to_light + eye;
  float d = square * nearness, facing = dot(normal, to_light);
  if (TRANSLUCENT) facing = (facing + translucency) / (1.0 + translucency);
  float fade = facing > 0.0 ? 1.0 / max(dot(light.attenuation.xyz, vec3(1, d, square)), 1.0) : 0.0;
if (SPOTS) fade *= smoothstep(0.0, 1.0, dot(vec4(to_light, 1), light.beam));
#if SHADOWS
  if (casts) fade *= light_reaching(to_light, light.place.w > 0.0 ? d : 1e9, facing > 0.0);
#endif
  shading.diffuse += light.color.rgb * (fade * facing);
  if (!GLOSSY) return;
  float highlight = dot(normal, halfway) * inversesqrt(dot(halfway, halfway) + 1e-9);
  shading.gloss += light.specular.rgb * (fade * pow(max(highlight, 1e-9), shininess));
}

Shading shade(vec3 point, vec3 normal) {
  Shading shading = Shading(ambient, vec3(0));
  vec3 eye = towards_eye(point);
  int i = 0;
  // Loops here and in the searches test at their end: a software rasteriser runs the body of any
  // other once more, with every pixel masked.
#if SHADOWS
  do add_light(shading, lights[i], point, normal, eye, true);
  while (++i < shadow_count);
#endif
  if (PLAIN_LIGHTS) {
    do add_light(shading, lights[i], point, normal, eye, false);
    while (++i < light_count);
  }
  shading.gloss *= specular;
  return shading;
}
