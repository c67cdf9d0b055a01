// What reaches the fragment stage. The includer defines VARYING as `in` or `out`.

VARYING Varyings {
#if POINT
  flat vec4 point_to_uv; // a 2 x 2 matrix
#elif !VOLUME
  vec2 uv; // from the image's top left
#endif
  flat vec4 tint;
  flat int frame;
#if CUSTOM
  flat float lived;
#endif
#if PLANE_DEPTH
  flat vec3 plane;
#endif
#if LIT || VOLUME || CUSTOM
  flat vec3 centre, right, up, normal;
  flat float thickness;
#endif
}
surface;
