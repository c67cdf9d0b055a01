// The camera. Everything after the vertex stage happens in eye space.

uniform mat4 world_to_eye, projection;
uniform vec2 viewport;

bool is_orthographic() { return projection[3][3] != 0.0; }

vec3 towards_eye(vec3 point) { return is_orthographic() ? vec3(0, 0, 1) : normalize(-point); }
