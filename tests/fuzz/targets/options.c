// A command line, with one word to a line of the input.
#include "app/options.h"

#include "app/export/output_name.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Bytes text = as_text(data, size);
  Array(char *) words = {0};
  array_push(&words, "spritefx");
  for (char *rest = (char *)text.data; rest;) array_push(&words, strsep(&rest, "\n"));
  array_push(&words, NULL);
  Options options;
  Error error;
  if (options_parse(&options, (int)words.count - 1, words.items, &error) && options.output)
    free(output_name_for(options.output, options.end_frame));
  array_free(&words);
  free(text.data);
  return 0;
}
