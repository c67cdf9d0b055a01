// A buffer that shaders read by index, as a texture.
#pragma once

#include "gpu/gpu.h"

// Start with {.format = ..., .texel_size = ...}.
typedef struct TexelBuffer {
  GLenum format;
  size_t texel_size, capacity; // in bytes
  GLuint buffer, texture;
} TexelBuffer;

void texel_buffer_free(TexelBuffer *buffer);
// Grows without losing the contents.
bool texel_buffer_reserve(TexelBuffer *buffer, size_t size, const Gpu *gpu, Error *error);
void texel_buffer_write(const TexelBuffer *buffer, size_t offset, const void *bytes, size_t size,
                        const Gpu *gpu);

// Discards the contents and returns memory to write `size` new bytes to, or NULL.
void *texel_buffer_map(TexelBuffer *buffer, size_t size, const Gpu *gpu, Error *error);
void texel_buffer_unmap(const TexelBuffer *buffer);

void texel_buffer_bind(const TexelBuffer *buffer, int unit);
