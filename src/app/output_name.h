// Names such as a_%04d.png. They are expanded here, since user text must never be a format string.
#pragma once

#include "base/error.h"

// Whether the name can hold that many frames.
bool output_name_check(const char *pattern, long frame_count, Error *error);
// A new string.
char *output_name_for(const char *pattern, long frame);
