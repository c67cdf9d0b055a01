// Whatever is taken for a colour has channels from 0 to 1, and whatever is shown is plain text.
#include "base/color.h"

#include "base/text.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Bytes text = as_text(data, size);
  Color c;
  if (color_parse((char *)text.data, &c) &&
      !(MIN(MIN(c.r, c.g), MIN(c.b, c.a)) >= 0 && MAX(MAX(c.r, c.g), MAX(c.b, c.a)) <= 1))
    abort();
  Text shown = {0};
  text_add_printable(&shown, (char *)text.data);
  if (utf8_valid_length((Bytes){(unsigned char *)shown.items, shown.count}) != shown.count ||
      strchr(text_string(&shown), '\033'))
    abort();
  array_free(&shown);
  free(text.data);
  return 0;
}
