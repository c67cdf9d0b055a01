// Stands in for libFuzzer's own main: runs a target once over each file that is named.
#include "fuzz.h"

int main(int count, char **paths) {
  for (int i = 1; i < count; i++) {
    Bytes bytes;
    Error error;
    if (!file_read(paths[i], &bytes, &error)) return fprintf(stderr, "%s\n", error.message), 1;
    LLVMFuzzerTestOneInput(bytes.data, bytes.size);
    free(bytes.data);
  }
  return count < 2;
}
