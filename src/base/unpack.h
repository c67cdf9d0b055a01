#pragma once

#include "base/file.h"

enum { UNPACKED_SIZE_MAX = 64 << 20 };

// Decodes base 64, and then gzip if that is what it held.
bool unpack_base64(const char *text, Bytes *bytes, Error *error);
