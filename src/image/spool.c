#include "image/spool.h"

static bool seek(const Spool *spool, size_t index) {
  size_t size = image_row_size(spool->frame) * (size_t)spool->frame->height;
  return fseeko(spool->file, (off_t)(index * size), SEEK_SET) == 0;
}

static bool fail_to_keep(Error *error) {
  fail_with_errno(error);
  return fail_within(error, "cannot keep frames in a temporary file");
}

bool spool_add(Spool *spool, const Image *frame, Error *error) {
  if (!spool->frame) spool->frame = image_create(frame->width, frame->height, frame->bits, error);
  if (!spool->frame) return false;
  if (!spool->file) spool->file = file_open_temporary();
  size_t rows = (size_t)frame->height;
  return (spool->file && seek(spool, spool->count++) &&
          fwrite(frame->pixels, image_row_size(frame), rows, spool->file) == rows) ||
         fail_to_keep(error);
}

const Image *spool_read(Spool *spool, size_t index, Error *error) {
  Image *frame = spool->frame;
  size_t rows = (size_t)frame->height;
  if (seek(spool, index) && fread(frame->pixels, image_row_size(frame), rows, spool->file) == rows)
    return frame;
  return fail_to_keep(error), NULL;
}

void spool_free(Spool *spool) {
  if (spool->file) fclose(spool->file);
  release(spool->frame);
}
