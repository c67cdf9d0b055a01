// Blinn-Phong lighting from directional and point lights, in eye space and linear light.
#include "view.glsl"

// As in src/render/lights.c.
struct Light {
  vec4 place; // a position with w = 1, or the unit vector towards the light with w = 0
  vec4 color, specular, attenuation;
};

layout(std140) uniform Lights { Light lights[LIGHTS_MAX]; };
uniform int light_count;
uniform vec3 ambient, specular;
uniform float shininess;

vec3 shade(vec3 albedo, vec3 point, vec3 normal) {
  vec3 eye = towards_eye(point), diffuse = ambient, gloss = vec3(0);
  for (int i = 0; i < light_count; i++) {
    Light light = lights[i];
    vec3 offset = light.place.xyz - point * light.place.w;
    float square = max(dot(offset, offset), 1e-18), nearness = inversesqrt(square), d = square * nearness;
    vec3 to_light = offset * nearness;
    float facing = dot(normal, to_light);
    float fade = 1.0 / max(dot(light.attenuation.xyz, vec3(1, d, d * d)), 1.0);
    fade = facing > 0.0 ? fade : 0.0;
    diffuse += light.color.rgb * (fade * facing);
    if (GLOSSY) {
      float highlight = max(dot(normal, to_light + eye) * inversesqrt(dot(to_light + eye, to_light + eye) + 1e-9), 1e-9);
      gloss += light.specular.rgb * (fade * pow(highlight, shininess));
    }
  }
  return albedo * diffuse + specular * gloss;
}
