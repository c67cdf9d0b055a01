#include "render/overlay.h"

#include "base/interner.h"
#include "base/text.h"
#include "gpu/buffer.h"
#include "gpu/program.h"

enum { ATLAS_CELLS = 32 }; // a side

typedef struct Mark {
  float x, y, width, height;
  float source[4];
  Color color;
} Mark;

struct Overlay {
  Font *font;
  float font_size;
  Cell cell;
  Interner characters; // in the order of the atlas's cells
  Array(Mark) marks;
  Meter meter; // its own, since it is no part of the scene's cost
  Gpu gpu;
  TexelBuffer buffer;
  Program program;
  GLuint atlas, vertex_array;
};

Overlay *overlay_create(Font *font) {
  Overlay *overlay = NEW(Overlay);
  overlay->font = font;
  overlay->gpu = gpu_describe(&overlay->meter);
  overlay->buffer = (TexelBuffer){.format = GL_RGBA32F, .texel_size = 16};
  glGenTextures(1, &overlay->atlas);
  glGenVertexArrays(1, &overlay->vertex_array);
  return overlay;
}

void overlay_destroy(Overlay *overlay) {
  if (!overlay) return;
  font_close(overlay->font);
  interner_free(&overlay->characters);
  array_free(&overlay->marks);
  texel_buffer_free(&overlay->buffer);
  program_free(&overlay->program);
  glDeleteTextures(1, &overlay->atlas);
  glDeleteVertexArrays(1, &overlay->vertex_array);
  free(overlay);
}

Cell overlay_begin(Overlay *overlay, float font_size) {
  overlay->marks.count = 0;
  if (font_size == overlay->font_size && overlay->characters.count < ATLAS_CELLS * ATLAS_CELLS)
    return overlay->cell;
  overlay->font_size = font_size;
  overlay->cell = overlay->font ? font_cell(overlay->font, font_size) : (Cell){8, 18};
  interner_free(&overlay->characters);
  overlay->characters = (Interner){.key_size = sizeof(uint32_t)};
  glBindTexture(GL_TEXTURE_2D, overlay->atlas);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, overlay->cell.width * ATLAS_CELLS,
               overlay->cell.height * ATLAS_CELLS, 0, GL_RED, GL_UNSIGNED_BYTE, NULL);
  return overlay->cell;
}

static void add_mark(Overlay *overlay, Rect rect, Rect source, Color color) {
  array_push(&overlay->marks,
             (Mark){(float)rect.x,
                    (float)rect.y,
                    (float)rect.width,
                    (float)rect.height,
                    {(float)source.x, (float)source.y, (float)source.width, (float)source.height},
                    color});
}

void overlay_box(Overlay *overlay, Rect rect, Color color) {
  add_mark(overlay, rect, (Rect){-1, -1, 0, 0}, color);
}

static Rect glyph_for(Overlay *overlay, uint32_t character) {
  size_t known = overlay->characters.count;
  int number = intern(&overlay->characters, &character);
  Cell cell = overlay->cell;
  Rect rect = {number % ATLAS_CELLS * cell.width, number / ATLAS_CELLS % ATLAS_CELLS * cell.height,
               cell.width, cell.height};
  if ((size_t)number < known) return rect;
  uint8_t *pixels = allocate((size_t)cell.width, (size_t)cell.height);
  font_draw(overlay->font, overlay->font_size, character, pixels);
  glBindTexture(GL_TEXTURE_2D, overlay->atlas);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glTexSubImage2D(GL_TEXTURE_2D, 0, rect.x, rect.y, cell.width, cell.height, GL_RED,
                  GL_UNSIGNED_BYTE, pixels);
  free(pixels);
  return rect;
}

const char *overlay_text(Overlay *overlay, int x, int y, const char *text, int columns,
                         Color color) {
  Cell cell = overlay->cell;
  for (int column = 0; column < columns && *text && *text != '\n'; column++) {
    uint32_t character = utf8_next(&text);
    if (character > ' ' && overlay->font)
      add_mark(overlay, (Rect){x + column * cell.width, y, cell.width, cell.height},
               glyph_for(overlay, character), color);
  }
  return text;
}

static bool prepare(Overlay *overlay, Error *error) {
  static const ProgramSource source = {"overlay.vert", .fragment = "overlay.frag", .defines = ""};
  size_t size = overlay->marks.count * sizeof(Mark);
  if ((!overlay->program.id && !program_build(&overlay->program, &source, error)) ||
      !texel_buffer_reserve(&overlay->buffer, size, &overlay->gpu, error))
    return false;
  texel_buffer_write(&overlay->buffer, 0, overlay->marks.items, size, &overlay->gpu);
  return true;
}

bool overlay_draw(Overlay *overlay, int width, int height, bool alone, Error *error) {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glViewport(0, 0, width, height);
  glClearColor(0, 0, 0, 1);
  if (alone) glClear(GL_COLOR_BUFFER_BIT);
  if (!overlay->marks.count) return true;
  if (!prepare(overlay, error)) return false;
  glUseProgram(overlay->program.id);
  set_vec2(&overlay->program, "viewport", (float)width, (float)height);
  set_int(&overlay->program, "marks", 1);
  texel_buffer_bind(&overlay->buffer, 1);
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, overlay->atlas);
  glBindVertexArray(overlay->vertex_array);
  glDisable(GL_DEPTH_TEST);
  glEnable(GL_BLEND);
  glBlendEquation(GL_FUNC_ADD);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  glDrawArrays(GL_TRIANGLES, 0, (GLsizei)overlay->marks.count * 6);
  return gpu_check("drawing text", error);
}
