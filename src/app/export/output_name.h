// Names such as a_%04d.png. They are expanded here, since user text must never be a format string.
#pragma once

#include "base/error.h"

bool output_name_is_numbered(const char *pattern);
// A new string.
char *output_name_for(const char *pattern, long frame);
