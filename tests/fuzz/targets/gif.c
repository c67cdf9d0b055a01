// The frames of a GIF are put together here, though giflib decodes them.
#include "fuzz.h"
#include "image/gif_reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Error error;
  bool is_small = size > 10 && !data[7] && !data[9];
  if (is_small) release(gif_decode((Bytes){(unsigned char *)data, size}, &error));
  return 0;
}
