// A height map, or a ball, traced as a solid.
#include "shadows.glsl"

out vec4 result;

Hit meet_relief(Path path, vec3 direction, vec3 side) {
  // From behind, a ray must be able to pass through the floor around an outline.
  if (OUTLINED) path.from.z = min(path.from.z, 0.999);
  float share = first_contact(path, direction);
  bool on_side = share == 0.0 && side != vec3(0) && side.z >= 0.0;
  return Hit(share <= 1.0, along(path, min(share, 1.0)), on_side ? normal_to_eye(side) : vec3(0), 1.0);
}

void main() {
  open_volume();
  vec3 direction, side;
  Path path = enter_box(direction, side);
  Hit hit = SPHERE ? meet_sphere(path, direction, -1.0) : meet_relief(path, direction, side);
  vec3 point = to_eye(hit.place);
  mat2 footprint = footprint_at(point, direction);
  vec4 texel = texel_at(hit.place, path, footprint);
  bool mapped = hit.normal == vec3(0);
  vec3 normal = mapped ? from_image_axes(front_normal(hit.place.xy, footprint)) : hit.normal;
  vec3 glow = emission(hit.place.xy * tile, footprint);
  customise(texel, normal, glow, hit.place.xy * tile, footprint, point);
  bool shows = write_depth(point) && hit.found && (OPAQUE || texel.a >= max(cutout, 0.02));
  result = tinted(texel) * hit.coverage;
#if LIT
  if (SHADOWS != 0) start_shadows(shows ? hit.place : vec3(-9), normal, !mapped);
  result = lit(result, point, normal);
#endif
  result.rgb += glow * result.a;
  result = DATA_PASS != 0 ? as_data(result, point, normal) : fogged(result, point);
  if (!shows) discard;
}
