#include "gpu/buffer.h"

#include "base/memory.h"

void texel_buffer_free(TexelBuffer *buffer) {
  glDeleteTextures(1, &buffer->texture);
  glDeleteBuffers(1, &buffer->buffer);
  buffer->texture = buffer->buffer = 0;
  buffer->capacity = 0;
}

bool texel_buffer_reserve(TexelBuffer *buffer, size_t size, const Gpu *gpu, Error *error) {
  if (size <= buffer->capacity) return true;
  size_t most = (size_t)gpu->buffer_texels_max * buffer->texel_size;
  if (size > most)
    return fail(error, "the scene needs a buffer of %zu MB, and this GPU allows %zu", size >> 20,
                most >> 20);
  TexelBuffer grown = *buffer;
  grown.capacity = MIN(MAX(size, buffer->capacity / 2 * 3), most);
  glGenBuffers(1, &grown.buffer);
  glBindBuffer(GL_TEXTURE_BUFFER, grown.buffer);
  glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)grown.capacity, NULL, GL_DYNAMIC_DRAW);
  if (buffer->capacity) {
    glBindBuffer(GL_COPY_READ_BUFFER, buffer->buffer);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_TEXTURE_BUFFER, 0, 0, (GLsizeiptr)buffer->capacity);
  }
  glGenTextures(1, &grown.texture);
  glBindTexture(GL_TEXTURE_BUFFER, grown.texture);
  glTexBuffer(GL_TEXTURE_BUFFER, grown.format, grown.buffer);
  bool done = gpu_check("making a buffer", error);
  texel_buffer_free(done ? buffer : &grown);
  if (done) *buffer = grown;
  return done;
}

void texel_buffer_write(const TexelBuffer *buffer, size_t offset, const void *bytes, size_t size,
                        const Gpu *gpu) {
  if (!size) return;
  glBindBuffer(GL_TEXTURE_BUFFER, buffer->buffer);
  glBufferSubData(GL_TEXTURE_BUFFER, (GLintptr)offset, (GLsizeiptr)size, bytes);
  gpu->meter->stats.uploaded_bytes += size;
}

void *texel_buffer_map(TexelBuffer *buffer, size_t size, const Gpu *gpu, Error *error) {
  size_t most = (size_t)gpu->buffer_texels_max * buffer->texel_size;
  if (size > buffer->capacity) {
    texel_buffer_free(buffer); // first, so that the two never take memory at once
    if (!texel_buffer_reserve(buffer, MAX(size, MIN(size + size / 8, most)), gpu, error))
      return NULL;
  }
  glBindBuffer(GL_TEXTURE_BUFFER, buffer->buffer);
  void *memory = glMapBufferRange(GL_TEXTURE_BUFFER, 0, (GLsizeiptr)size,
                                  GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT);
  if (!memory) fail(error, "the GPU ran out of memory for a buffer of %zu MB", size >> 20);
  gpu->meter->stats.uploaded_bytes += size;
  return memory;
}

void texel_buffer_unmap(const TexelBuffer *buffer) {
  glBindBuffer(GL_TEXTURE_BUFFER, buffer->buffer);
  glUnmapBuffer(GL_TEXTURE_BUFFER);
}

void texel_buffer_bind(const TexelBuffer *buffer, int unit) {
  glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
  glBindTexture(GL_TEXTURE_BUFFER, buffer->texture);
}
