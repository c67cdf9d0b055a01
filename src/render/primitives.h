// Draws spans of records as quads, or as one point each. There are no vertex attributes: shaders
// find their record from gl_VertexID.
#pragma once

#include "render/draw_list.h"

typedef struct Primitives {
  GLuint vertex_array, quad_indices;
  Array(GLint) firsts;
  Array(GLsizei) counts;
  Array(const void *) offsets;
} Primitives;

void primitives_init(Primitives *primitives);
void primitives_free(Primitives *primitives);
// One draw call. Each record makes `quads` quads, or with none, one point.
void primitives_draw(Primitives *primitives, uint32_t quads, const Span *spans, size_t count);
