// What the libFuzzer targets share. `./dev fuzz` runs them; the tests run each over its seeds.
#pragma once

#include <string.h>

#include "base/file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// With a zero byte after the end, as text_read gives it. The caller frees it.
static inline Bytes as_text(const uint8_t *data, size_t size) {
  Bytes text = {allocate(size + 1, 1), size};
  if (size) memcpy(text.data, data, size);
  return text;
}
