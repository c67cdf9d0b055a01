#include "image/gif_reader.h"

#include <gif_lib.h>
#include <string.h>

#include "image/cut.h"

typedef struct Decoder {
  Bytes unread;
  GifFileType *gif;
  GraphicsControlBlock control; // of the next frame
  Image *canvas;                // what the next frame is drawn over
  Image *first, *last;
  size_t count;
} Decoder;

static const GraphicsControlBlock no_control = {.TransparentColor = NO_TRANSPARENT_COLOR};

bool is_gif(Bytes bytes) { return bytes.size >= 4 && memcmp(bytes.data, "GIF8", 4) == 0; }

static int read_bytes(GifFileType *gif, GifByteType *target, int wanted) {
  Bytes *unread = &((Decoder *)gif->UserData)->unread;
  size_t size = MIN((size_t)wanted, unread->size);
  memcpy(target, unread->data, size);
  unread->data += size;
  unread->size -= size;
  return (int)size;
}

static bool fail_with_code(int code, Error *error) {
  const char *cause =
      code == D_GIF_ERR_READ_FAILED ? "the file is cut short" : GifErrorString(code);
  return fail(error, "broken GIF: %s", cause ? cause : "it cannot be decoded");
}

static bool read_extension(Decoder *decoder, Error *error) {
  int code;
  GifByteType *block;
  bool done = DGifGetExtension(decoder->gif, &code, &block);
  if (done && block && code == GRAPHICS_EXT_FUNC_CODE)
    DGifExtensionToGCB(block[0], block + 1, &decoder->control);
  while (done && block) done = DGifGetExtensionNext(decoder->gif, &block);
  return done || fail_with_code(decoder->gif->Error, error);
}

// An interlaced frame comes as every eighth row, and then the rows between, in three more passes.
static int row_number(const GifImageDesc *place, int index) {
  static const int starts[] = {0, 4, 2, 1}, steps[] = {8, 8, 4, 2};
  for (int pass = 0; place->Interlace && pass < 4; pass++) {
    int rows = (place->Height - starts[pass] + steps[pass] - 1) / steps[pass];
    if (index < rows) return starts[pass] + index * steps[pass];
    index -= rows;
  }
  return index;
}

static bool draw_rows(const Decoder *decoder, Image *frame, Error *error) {
  const GifImageDesc *place = &decoder->gif->Image;
  const ColorMapObject *map = place->ColorMap ? place->ColorMap : decoder->gif->SColorMap;
  GifPixelType row[UINT16_MAX];
  if (!map) return fail(error, "broken GIF: it has no colours");
  for (int index = 0; index < place->Height; index++) {
    if (!DGifGetLine(decoder->gif, row, place->Width))
      return fail_with_code(decoder->gif->Error, error);
    int y = place->Top + row_number(place, index);
    for (int x = 0; y < frame->height && x < MIN(place->Width, frame->width - place->Left); x++) {
      if (row[x] == decoder->control.TransparentColor || row[x] >= map->ColorCount) continue;
      GifColorType color = map->Colors[row[x]];
      memcpy((uint8_t *)image_row(frame, y) + 4 * (place->Left + x),
             (uint8_t[]){color.Red, color.Green, color.Blue, 255}, 4);
    }
  }
  return true;
}

static void dispose_of(Decoder *decoder, const Image *frame) {
  const GifImageDesc *place = &decoder->gif->Image;
  int mode = decoder->control.DisposalMode;
  if (mode != DISPOSE_PREVIOUS) image_paste(decoder->canvas, frame, 0, 0);
  if (mode == DISPOSE_BACKGROUND)
    image_fill(decoder->canvas, (Rect){place->Left, place->Top, place->Width, place->Height},
               (Color){0});
  decoder->control = no_control;
}

static bool read_frame(Decoder *decoder, Error *error) {
  const Image *canvas = decoder->canvas;
  if (!DGifGetImageDesc(decoder->gif)) return fail_with_code(decoder->gif->Error, error);
  if (++decoder->count > FRAMES_MAX || decoder->count * image_area(canvas) > FRAME_PIXELS_MAX)
    return fail(error, "a GIF can have at most %d frames, and %d pixels in all", FRAMES_MAX,
                FRAME_PIXELS_MAX);
  Image *frame = image_create(canvas->width, canvas->height, 8, error);
  if (!frame) return false;
  *(decoder->last ? &decoder->last->next : &decoder->first) = frame;
  decoder->last = frame;
  // Browsers take a delay of under two hundredths to be a tenth.
  frame->duration = decoder->control.DelayTime < 2 ? 0.1F : (float)decoder->control.DelayTime / 100;
  image_paste(frame, canvas, 0, 0);
  if (!draw_rows(decoder, frame, error)) return false;
  dispose_of(decoder, frame);
  return true;
}

static bool read_records(Decoder *decoder, Error *error) {
  decoder->canvas = image_create(decoder->gif->SWidth, decoder->gif->SHeight, 8, error);
  if (!decoder->canvas) return false;
  for (GifRecordType type;;) {
    if (!decoder->unread.size && decoder->first)
      return true; // some programs leave out the last byte
    if (!DGifGetRecordType(decoder->gif, &type)) return fail_with_code(decoder->gif->Error, error);
    if (type == TERMINATE_RECORD_TYPE) return decoder->first || fail(error, "it has no frames");
    if (!(type == IMAGE_DESC_RECORD_TYPE ? read_frame : read_extension)(decoder, error))
      return false;
  }
}

Image *gif_decode(Bytes bytes, Error *error) {
  int code = 0;
  Decoder decoder = {.unread = bytes, .control = no_control};
  decoder.gif = DGifOpen(&decoder, read_bytes, &code);
  bool done = decoder.gif ? read_records(&decoder, error) : fail_with_code(code, error);
  if (decoder.gif) DGifCloseFile(decoder.gif, &code);
  release(decoder.canvas);
  if (!done) release(decoder.first);
  return done ? decoder.first : NULL;
}
