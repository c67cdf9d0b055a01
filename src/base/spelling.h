// Finds the valid name nearest to a mistyped one.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SPELLING_LONGEST = 48 };

// Start with {.typed = ...}, offer every valid name, then read `nearest`.
typedef struct Spelling {
  const char *typed, *nearest;
  size_t cost;
} Spelling;

void spelling_offer(Spelling *spelling, const char *name);
// Whether the nearest is within two edits.
static inline bool spelling_is_close(const Spelling *spelling) { return spelling->cost <= 200; }
