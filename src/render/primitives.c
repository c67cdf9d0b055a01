#include "render/primitives.h"

enum { QUADS_PER_CHUNK = 16384 }; // as many as 16-bit indices reach

void primitives_init(Primitives *primitives) {
  static const uint16_t corners[] = {0, 1, 2, 2, 1, 3};
  enum { COUNT = QUADS_PER_CHUNK * 6 };
  uint16_t *indices = allocate(COUNT, sizeof(uint16_t));
  for (int i = 0; i < COUNT; i++) indices[i] = (uint16_t)(i / 6 * 4 + corners[i % 6]);
  *primitives = (Primitives){0};
  glGenVertexArrays(1, &primitives->vertex_array);
  glBindVertexArray(primitives->vertex_array);
  glGenBuffers(1, &primitives->quad_indices);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, primitives->quad_indices);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, COUNT * sizeof(uint16_t), indices, GL_STATIC_DRAW);
  free(indices);
  glEnable(GL_PROGRAM_POINT_SIZE);
}

void primitives_free(Primitives *primitives) {
  glDeleteBuffers(1, &primitives->quad_indices);
  glDeleteVertexArrays(1, &primitives->vertex_array);
  array_free(&primitives->firsts);
  array_free(&primitives->counts);
  array_free(&primitives->offsets);
}

static void draw_quads(Primitives *primitives, uint32_t quads, const Span *spans, size_t count) {
  for (const Span *span = spans; span < spans + count; span++) {
    for (uint32_t done = 0; done < span->count * quads; done += QUADS_PER_CHUNK) {
      array_push(&primitives->firsts, (GLint)(span->first * quads + done) * 4);
      array_push(&primitives->counts,
                 (GLsizei)MIN(span->count * quads - done, QUADS_PER_CHUNK) * 6);
      array_push(&primitives->offsets, NULL);
    }
  }
  glMultiDrawElementsBaseVertex(GL_TRIANGLES, primitives->counts.items, GL_UNSIGNED_SHORT,
                                primitives->offsets.items, (GLsizei)primitives->counts.count,
                                primitives->firsts.items);
}

static void draw_points(Primitives *primitives, const Span *spans, size_t count) {
  for (const Span *span = spans; span < spans + count; span++) {
    array_push(&primitives->firsts, (GLint)span->first);
    array_push(&primitives->counts, (GLsizei)span->count);
  }
  glMultiDrawArrays(GL_POINTS, primitives->firsts.items, primitives->counts.items, (GLsizei)count);
}

void primitives_draw(Primitives *primitives, uint32_t quads, const Span *spans, size_t count) {
  glBindVertexArray(primitives->vertex_array);
  primitives->firsts.count = primitives->counts.count = primitives->offsets.count = 0;
  if (quads)
    draw_quads(primitives, quads, spans, count);
  else
    draw_points(primitives, spans, count);
}
