#include "app/export/output_name.h"

#include <string.h>

#include "base/file.h"

typedef struct Marker {
  const char *start; // NULL if there is none
  int length, digits;
} Marker;

// The last %d or %0Nd. Any other % is just a character.
static Marker find_marker(const char *pattern) {
  Marker found = {0};
  for (const char *at = strchr(pattern, '%'); at; at = strchr(at + 1, '%')) {
    size_t digits = strspn(at + 1, "0123456789");
    if (digits <= 2 && at[1 + digits] == 'd')
      found = (Marker){at, (int)digits + 2, (int)strtol(at + 1, NULL, 10)};
  }
  return found;
}

bool output_name_is_numbered(const char *pattern) { return find_marker(pattern).start; }

char *output_name_for(const char *pattern, long frame) {
  Marker marker = find_marker(pattern);
  if (!marker.start) return duplicate_text(pattern);
  size_t size = strlen(pattern) + 128;
  char *name = allocate(size, 1);
  snprintf(name, size, "%.*s%0*ld%s", (int)(marker.start - pattern), pattern, marker.digits, frame,
           marker.start + marker.length);
  return name;
}
