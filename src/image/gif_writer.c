#include "image/gif_writer.h"

#include <cgif.h>
#include <math.h>
#include <string.h>

#include "image/palette.h"

static int write_bytes(void *file, const uint8_t *bytes, const size_t size) {
  return fwrite(bytes, 1, size, file) == size ? 0 : -1;
}

static CGIF *open_gif(FILE *file, const Film *film, const Palette *palette) {
  uint8_t colors[PALETTE_SIZE + 1][3] = {{0}};
  memcpy(colors + 1, palette->colors, sizeof palette->colors);
  CGIF_Config config = {.pGlobalPalette = colors[0],
                        .numGlobalPaletteEntries = (uint16_t)MAX(palette->count + 1, 2),
                        .attrFlags = CGIF_ATTR_IS_ANIMATED |
                                     (film->transparent ? CGIF_ATTR_HAS_TRANSPARENCY : 0),
                        .width = (uint16_t)film->frames->frame->width,
                        .height = (uint16_t)film->frames->frame->height,
                        .pWriteFn = write_bytes,
                        .pContext = file};
#ifdef CGIF_GEN_KEEP_IDENT_FRAMES
  config.genFlags = CGIF_GEN_KEEP_IDENT_FRAMES;
#endif
  return cgif_newgif(&config);
}

// In hundredths of a second, rounded so that the errors do not add up.
static uint16_t delay_of(const Film *film, size_t frame) {
  double each = 100 / MIN(film->fps, GIF_FPS_MAX);
  return (uint16_t)MIN(round((double)(frame + 1) * each) - round((double)frame * each), UINT16_MAX);
}

static bool add_frames(CGIF *gif, const Film *film, Palette *palette, Error *error) {
  uint8_t *indices = malloc(image_area(film->frames->frame));
  bool done = indices || fail(error, "not enough memory");
  for (size_t i = 0; done && i < film->frames->count; i++) {
    const Image *frame = spool_read(film->frames, i, error);
    CGIF_FrameConfig config = {.pImageData = indices,
                               .delay = delay_of(film, i),
                               .genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW};
    if (frame) palette_apply(palette, frame, indices);
    done = frame && (cgif_addframe(gif, &config) == CGIF_OK || fail_with_errno(error));
  }
  free(indices);
  return done;
}

bool gif_encode(FILE *file, const void *context, Error *error) {
  const Film *film = context;
  Palette palette;
  palette_init(&palette);
  bool done = true;
  for (size_t i = 0; done && i < film->frames->count; i++) {
    const Image *frame = spool_read(film->frames, i, error);
    if (frame) palette_study(&palette, frame);
    done = frame;
  }
  palette_choose(&palette);
  CGIF *gif = done ? open_gif(file, film, &palette) : NULL;
  done = done && (gif ? add_frames(gif, film, &palette, error) : fail_with_errno(error));
  if (gif && cgif_close(gif) != CGIF_OK && done) done = fail_with_errno(error);
  palette_free(&palette);
  return done;
}
