// The core reports failure by returning false or NULL and filling an Error. It never prints.
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

typedef struct Error {
  char message[4096];
} Error;

// Always returns false, so that a function can end with `return fail(...)`.
PRINTF_LIKE(2, 3) bool fail(Error *error, const char *format, ...);

// Puts "context: " before the message already there, and returns false.
PRINTF_LIKE(2, 3) bool fail_within(Error *error, const char *format, ...);
