#include "platform/font.h"

#include <fontconfig/fontconfig.h>
#include <math.h>
#include <stb_truetype.h>
#include <string.h>

#include "base/file.h"

struct Font {
  Bytes file;
  stbtt_fontinfo info;
};

static bool load(Font *font, const FcPattern *match, Error *error) {
  FcChar8 *path;
  int index = 0;
  if (!match || FcPatternGetString(match, FC_FILE, 0, &path) != FcResultMatch)
    return fail(error, "none is installed");
  FcPatternGetInteger(match, FC_INDEX, 0, &index);
  if (!file_read((const char *)path, &font->file, error)) return fail_within(error, "%s", path);
  int offset =
      font->file.size > 256 ? stbtt_GetFontOffsetForIndex(font->file.data, index & 0xffff) : -1;
  if (offset >= 0 && stbtt_InitFont(&font->info, font->file.data, offset)) return true;
  free(font->file.data);
  return fail(error, "%s is not a TrueType or OpenType font", path);
}

Font *font_open(Error *error) {
  FcConfig *config = FcInitLoadConfigAndFonts();
  FcPattern *wanted = FcNameParse((const FcChar8 *)"DejaVu Sans Mono,monospace:scalable=true");
  FcResult result;
  FcConfigSubstitute(config, wanted, FcMatchPattern);
  FcDefaultSubstitute(wanted);
  FcPattern *match = FcFontMatch(config, wanted, &result);
  Font font;
  bool done = load(&font, match, error);
  if (match) FcPatternDestroy(match);
  FcPatternDestroy(wanted);
  FcConfigDestroy(config);
  if (!done) fail_within(error, "the window needs a font for its text, such as fonts-dejavu-core");
  return done ? duplicate(&font, sizeof font) : NULL;
}

void font_close(Font *font) {
  if (font) free(font->file.data);
  free(font);
}

Cell font_cell(const Font *font, float size) {
  int advance;
  stbtt_GetCodepointHMetrics(&font->info, 'M', &advance, NULL);
  float width = (float)advance * stbtt_ScaleForMappingEmToPixels(&font->info, size);
  return (Cell){MAX((int)lrintf(width), 1), (int)lrintf(size * 1.35F)};
}

void font_draw(const Font *font, float size, uint32_t character, uint8_t *pixels) {
  Cell cell = font_cell(font, size);
  float scale = stbtt_ScaleForMappingEmToPixels(&font->info, size);
  int width, height, left, top;
  uint8_t *glyph = stbtt_GetCodepointBitmap(&font->info, scale, scale, (int)character, &width,
                                            &height, &left, &top);
  top += (int)lrintf(size);
  memset(pixels, 0, (size_t)cell.width * (size_t)cell.height);
  for (int y = MAX(top, 0); glyph && y < MIN(top + height, cell.height); y++)
    for (int x = MAX(left, 0); x < MIN(left + width, cell.width); x++)
      pixels[y * cell.width + x] = glyph[(y - top) * width + x - left];
  stbtt_FreeBitmap(glyph, NULL);
}
