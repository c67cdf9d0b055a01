#pragma once

#include <stdbool.h>

#include "base/spelling.h"

// Whether a key can have the typed name. If not, the nearest name is left in `spelling`.
bool key_is_known(Spelling *spelling);

// The name that scenes know a GLFW key by, or NULL. A key that types is named by what it types in
// the user's layout.
const char *key_name(int key, int scancode);
