// Filters a MaskCopy (src/render/mask_copy.h). A quad that faces the camera is at one distance all
// over, so its level is chosen once, in the vertex stage.

uniform samplerBuffer mask;
uniform vec4 mask_levels[MASK_LEVELS_MAX];
uniform vec3 mask_form; // its frames, the entries in each, and its last level
uniform vec3 mask_color;

float mask_start(int frame) { return ANIMATED ? float(frame % int(mask_form.x)) * mask_form.y : 0.0; }

// For a quad of that many pixels: where a level starts, and its width with its height after the
// point. Every four numbers that go to the fragment stage cost a small quad several percent.
vec2 mask_level(vec2 pixels, int frame) {
  vec2 shrinking = mask_levels[0].yz / max(pixels, 1e-6);
  int step = int(clamp(log2(max(shrinking.x, shrinking.y)), 0.0, mask_form.z) * float(MASK_BLENDS) + 0.5);
  vec3 level = mask_levels[step / MASK_BLENDS].xyz;
  level.x += mask_start(frame) + float(step % MASK_BLENDS) * (level.y + 1.0) * (level.z + 1.0);
  return vec2(level.x, level.y + level.z / 2048.0);
}

float read_mask(vec2 chosen, vec2 uv) {
  vec3 level = vec3(chosen.x, floor(chosen.y), fract(chosen.y) * 2048.0);
  vec2 place = clamp(uv, 0.0, 1.0) * level.yz + 0.5, corner = floor(place), share = place - corner;
  vec4 four = texelFetch(mask, int(level.x + corner.y * (level.y + 1.0) + corner.x));
  vec2 sides = mix(four.xy, four.zw, share.y);
  return mix(sides.x, sides.y, share.x);
}
