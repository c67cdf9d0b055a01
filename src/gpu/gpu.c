#include "gpu/gpu.h"

#include <stdlib.h>
#include <string.h>

Gpu gpu_describe(Meter *meter) {
  Gpu gpu = {.meter = meter};
  float point_sizes[2];
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &gpu.side_max);
  glGetIntegerv(GL_MAX_ARRAY_TEXTURE_LAYERS, &gpu.layers_max);
  glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &gpu.buffer_texels_max);
  glGetFloatv(GL_POINT_SIZE_RANGE, point_sizes);
  gpu.point_size_max = point_sizes[1];
  gpu.is_software =
      strstr((const char *)glGetString(GL_RENDERER), "llvmpipe") && !getenv("SPRITEFX_AS_GPU");
  return gpu;
}

bool gpu_check(const char *doing, Error *error) {
  GLenum code = glGetError();
  if (code == GL_NO_ERROR) return true;
  if (code == GL_OUT_OF_MEMORY) return fail(error, "the GPU ran out of memory while %s", doing);
#ifdef SPRITEFX_STRICT
  abort(); // a live session would show the error and play on, and a test might not notice
#endif
  return fail(error, "OpenGL error 0x%04x while %s", code, doing);
}
