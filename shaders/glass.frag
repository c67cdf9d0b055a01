// Glass: the ray bends on its way in and on its way out, and ends on what lies behind.
#include "backdrop.glsl"
#include "lens.glsl"

uniform float ior, opacity, fresnel, dispersion, backdrop_plane;
uniform vec3 absorbed; // the tint: what is left of white after crossing the whole thickness

// Coverage is apart from alpha, so that glass over a transparent background stays transparent.
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 coverage;

const int BOUNCES_MAX = 3;

// A ray's way through the glass.
struct Passage {
  vec3 start, direction, end; // of its last stretch
  float inside;               // how far it has gone in the glass
};

// Normal maps and filtering can tip a normal past the ray.
vec3 opposing(vec3 normal, vec3 direction) {
  return normalize(normal - direction * max(dot(normal, direction) + 0.02, 0.0));
}

// A ray that cannot get out is reflected inside. After its last bounce it leaves unbent.
Passage cross_glass(vec3 place, vec3 direction, mat2 footprint) {
  Passage passage = Passage(to_eye(place), direction, vec3(0), 0.0);
  vec3 first_exit, outwards;
  int bounces = 0;
  do {
    Path path = path_out(place, passage.direction, 1e30);
    Hit exit = SPHERE ? meet_sphere(path, passage.direction, 1.0) : leave_lens(path, footprint);
    vec3 point = to_eye(exit.place), inwards = opposing(-exit.normal, passage.direction);
    passage.inside += distance(point, passage.start);
    passage.start = point;
    if (bounces == 0) first_exit = point;
    outwards = refract(passage.direction, inwards, ior);
    if (outwards != vec3(0) || bounces < BOUNCES_MAX)
      passage.direction = outwards != vec3(0) ? outwards : reflect(passage.direction, inwards);
    place = clamp(exit.place + eye_to_box * inwards * (0.002 * surface.thickness), 0.0, 1.0);
  } while (outwards == vec3(0) && ++bounces <= BOUNCES_MAX);
  passage.end = first_exit;
  return passage;
}

Passage trace(vec3 place, vec3 direction, mat2 footprint, float size) {
  vec3 entry = to_eye(place), stop;
  Passage passage = cross_glass(place, direction, footprint);
  bool stopped = meet_scene(entry, passage.end, 4.0, size, stop);
  passage.end = follow_ray(passage.start, passage.direction, size);
  return stopped ? Passage(entry, direction, stop, distance(entry, stop)) : passage;
}

// Blue is bent further than red, in proportion to how far the ray was bent in all.
vec4 seen_through(Passage passage, vec3 view) {
  vec4 color = backdrop_at(passage.end);
  if (!DISPERSION) return color;
  float range = distance(passage.start, passage.end) + passage.inside / 2.0;
  vec3 spread = vec3((passage.direction - view).xy * dispersion * range, 0);
  vec4 red = backdrop_at(passage.end - spread), blue = backdrop_at(passage.end + spread);
  vec4 orange = backdrop_at(passage.end - spread / 2.0), cyan = backdrop_at(passage.end + spread / 2.0);
  return vec4((red.r + orange.r) / 2.0, (orange.g + color.g + cyan.g) / 3.0, (cyan.b + blue.b) / 2.0,
              max(color.a, max(red.a, blue.a)));
}

// Rays that glance off go on into the picture. Those that come back meet only the ambient light.
vec4 reflected(vec3 point, vec3 direction, float size) {
  vec4 onwards = backdrop_at(point + vec3(direction.xy, min(direction.z, 0.0)) * size);
  return mix(onwards, vec4(linear_to_picture(ambient), onwards.a), smoothstep(-0.2, 0.9, direction.z));
}

// Schlick's approximation.
float reflectance(float cosine) {
  float head_on = (ior - 1.0) / (ior + 1.0), slant = pow(clamp(1.0 - cosine, 1e-6, 1.0), 5.0);
  return ior == 1.0 ? 0.0 : min(fresnel * mix(head_on * head_on, 1.0, slant), 1.0);
}

vec4 with_surface(vec4 color, vec3 albedo, vec3 point, vec3 normal) {
  Shading shading = Shading(vec3(1), vec3(0));
  if (LIT != 0) shading = shade(point, normal);
  vec3 own = picture_to_linear(albedo) * shading.diffuse;
  vec3 light = mix(picture_to_linear(color.rgb), own, opacity) + shading.gloss;
  return vec4(linear_to_picture(light), mix(color.a, 1.0, opacity));
}

void main() {
  open_volume();
  vec3 view, side;
  Path path = enter_box(view, side);
  mat2 footprint = footprint_at(to_eye(path.from), view);
  Hit hit = SPHERE ? meet_sphere(path, view, -1.0) : enter_lens(path, side, footprint);
  vec3 point = to_eye(hit.place), glow = emission(hit.place.xy * tile, footprint);
  vec4 texel = texel_at(hit.place, path, footprint);
  customise(texel, hit.normal, glow, hit.place.xy * tile, footprint, point);
  vec3 normal = opposing(hit.normal, view);
  if (!write_depth(point) || !hit.found || texel.a < max(cutout, 0.02)) discard;

  float size = max(length(surface.right), surface.thickness);
  glass_front = -to_eye(path.from).z * 0.9999;
  empty_depth = surface.thickness - surface.centre.z;
  empty_depth = backdrop_plane > empty_depth ? backdrop_plane : empty_depth + size;
  Passage passage = trace(hit.place, refract(view, normal, 1.0 / ior), footprint, size);
  vec4 color = seen_through(passage, view), paint = tinted(texel);
  color.rgb *= linear_to_picture(pow(max(absorbed, 1e-4), vec3(passage.inside / surface.thickness)));
  color = mix(color, reflected(point, reflect(view, normal), size), reflectance(-dot(view, normal)));
  color = with_surface(color, straight(paint), point, normal);
  color.rgb += glow;
  coverage = vec4(paint.a * hit.coverage);
  result = DATA_PASS != 0 ? as_data(coverage, point, normal) : color * coverage;
}
