#include "base/unpack.h"

#include <string.h>
#include <zlib.h>

static bool decode(const char *text, Bytes *bytes, Error *error) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  *bytes = (Bytes){allocate(strlen(text), 1), 0};
  for (uint32_t bits = 0, count = 0; *text; text++) {
    const char *digit = strchr(digits, *text);
    if (!digit && !strchr("= \t\r\n", *text)) return fail(error, "it is not base 64");
    if (!digit) continue;
    bits = bits << 6 | (uint32_t)(digit - digits);
    if ((count += 6) >= 8) bytes->data[bytes->size++] = (unsigned char)(bits >> (count -= 8));
  }
  return true;
}

// A gzip file ends with its unpacked size.
static bool gunzip(Bytes *bytes, Error *error) {
  size_t size = 0;
  for (size_t i = 1; i <= 4; i++) size = size << 8 | bytes->data[bytes->size - i];
  if (size > UNPACKED_SIZE_MAX)
    return fail(error, "it is broken, or unpacks to over %d MB", UNPACKED_SIZE_MAX >> 20);
  Bytes unpacked = {allocate(size, 1), size};
  z_stream stream = {.next_in = bytes->data,
                     .avail_in = (uInt)bytes->size,
                     .next_out = unpacked.data,
                     .avail_out = (uInt)size};
  bool done =
      inflateInit2(&stream, 16 + MAX_WBITS) == Z_OK && inflate(&stream, Z_FINISH) == Z_STREAM_END;
  inflateEnd(&stream);
  free(bytes->data);
  *bytes = unpacked;
  return done || fail(error, "its gzip data is broken");
}

bool unpack_base64(const char *text, Bytes *bytes, Error *error) {
  bool done = decode(text, bytes, error);
  if (done && bytes->size > 6 && memcmp(bytes->data, "\x1f\x8b", 2) == 0)
    done = gunzip(bytes, error);
  if (done) return true;
  free(bytes->data);
  *bytes = (Bytes){0};
  return false;
}
