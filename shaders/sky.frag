#include "sky.glsl"

uniform float sun_size; // its angular radius; zero for none

out vec4 result;

void main() {
  vec3 direction = -towards_eye(pixel_on_near_plane(gl_FragCoord.xy)) * mat3(world_to_eye);
  float off_sun = distance(direction, sun_direction), blur = 2.0 / (projection[1][1] * viewport.y);
  float disc = sun_size > 0.0 && direction.y > 0.0 ? 1.0 - smoothstep(sun_size - blur, sun_size + blur, off_sun) : 0.0;
  result = vec4(sky_towards(direction) + linear_to_picture(sun_color * 8.0 * disc), 1);
}
