// Every option, with what it takes and what it does.
#pragma once

#include "app/options.h"

typedef struct Option {
  const char *name, *value; // `value` is NULL for a switch
  unsigned commands;        // one bit each
  bool (*take)(Options *options, const char *text);
  const char *help, *wanted;
} Option;

extern const Option known_options[]; // ends with a NULL name
