#include "particles/pex.h"

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Bytes text = as_text(data, size);
  Pex pex = {0};
  Error error;
  pex_parse(&pex, text, &error);
  pex_free(&pex);
  free(text.data);
  return 0;
}
