// What reaches the fragment stage. The includer defines VARYING as `in` or `out`.

#define SHAPED (LIT || VOLUME || CUSTOM || HAZE || DATA_PASS)
#if RIBBON
#define PER_QUAD smooth
#else
#define PER_QUAD flat
#endif

VARYING Varyings {
#if POINT
  flat vec4 pixels_to_uv; // a 2 x 2 matrix
  flat vec2 middle;
#elif !VOLUME
  vec2 uv; // from the image's top left
#endif
  PER_QUAD vec4 tint;
  flat int frame;
#if MASK
  flat vec2 level;
#endif
#if FRAME_BLEND
  flat float next_start; // in a mask: from this frame's level to the next frame's
  flat int next_frame;
  flat float fade;
#endif
#if EMISSIVE_OVER_LIFE
  PER_QUAD vec3 glow;
#endif
#if PARTICLE_NORMALS
  PER_QUAD vec3 own_normal;
#endif
#if CUSTOM
  PER_QUAD float lived;
#endif
#if PLANE_DEPTH
  flat vec3 plane;
#endif
#if SHAPED
  PER_QUAD vec3 centre, right, up, normal;
  flat float thickness;
#endif
}
surface;
