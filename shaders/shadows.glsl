// The shadows that a height map casts on itself.
#include "search.glsl"

uniform float shadow_softness;

vec3 shadow_origin; // in box space

// Rays start a little off the surface, which is faceted where its shading is smooth.
void start_shadows(vec3 place, vec3 normal, bool on_side) {
  vec2 texel = vec2(length(surface.right), length(surface.up)) / field_size;
  float lift = min(0.5 * max(max(texel.x, texel.y), pixel_size_at(to_eye(place))),
                   0.05 * surface.thickness);
  shadow_origin = place + eye_to_box * normal * lift - vec3(0, 0, on_side ? 0.0 : 3e-3);
}

// The light's lower rim is still hidden for a while after its centre has cleared the box.
Path with_penumbra(Path path, float rise, float distance_to_light) {
  float range = distance(to_eye(along(path, 1.0)), to_eye(path.from));
  float slope = rise * inversesqrt(max(1.0 - rise * rise, 1e-4));
  float further = slope / max((slope - shadow_softness) / (1.0 + slope * shadow_softness), slope / 3.0);
  vec2 across = never_zero(path.across).xy, to_side = (step(0.0, across) - path.from.xy) / across;
  further = least(vec3(to_side, min(further, distance_to_light / max(range, 1e-9))));
  return Path(path.from, path.across * (rise > 0.0 ? max(further, 1.0) : 1.0));
}

// How close the ray comes to the surface, as an angle seen from its start, says how much of a light
// of that size shows. Samples crowd near the start, where shadows are sharp.
float soft_shadow(Path path, vec3 to_light) {
  float texels = length(path.across.xy * field_size), taken = 0.0, clearest = 1e9;
  float count = BINARY ? float(steps) : clamp(ceil(texels / 1.5), 1.0, parallax_count(to_light));
  float rise = dot(to_light, surface.normal), range = distance(to_eye(along(path, 1.0)), to_eye(path.from));
  do {
    float share = (++taken - 0.1) / count; // at the very end, a white texel would not block it
    if (SOFT_SHADOWS) share *= 0.25 + 0.75 * share;
    clearest = min(clearest, gap_at(along(path, share)) / share);
  } while (taken < count);
  float angle = clearest * surface.thickness * sqrt(max(1.0 - rise * rise, 0.01)) / max(range, 1e-9);
  float light = SOFT_SHADOWS ? smoothstep(-shadow_softness, shadow_softness, angle) : step(0.0, angle);
  return range > 0.0 ? light : 1.0;
}

// The whole search again, from the light: the point is lit if that is where the search ends.
float binary_shadow(Path up, vec3 to_light) {
  Path down = path_out(along(up, 1.0), -to_light, 1e30);
  float to_point = length(up.across) / max(length(down.across), 1e-9);
  return step(to_point - 0.5 / float(steps << refine_steps), first_contact(down, to_light));
}

// Cones hold only for rays that descend, so the search runs whichever way that is.
float cone_shadow(Path path) {
  if (path.across.z < 0.0) path = Path(along(path, 1.0), -path.across);
  float gap = cone_search(path, false).below.y;
  return gap > TOUCHING || path.across == vec3(0) ? 1.0 : 0.0;
}

float light_reaching(vec3 to_light, float distance_to_light, bool wanted) {
  Path path = path_out(shadow_origin, to_light, wanted ? distance_to_light : 0.0);
  if (SOFT_SHADOWS) path = with_penumbra(path, dot(to_light, surface.normal), distance_to_light);
  if (SOFT_SHADOWS || !(BINARY || CONE)) return soft_shadow(path, to_light);
  return BINARY ? binary_shadow(path, to_light) : cone_shadow(path);
}
