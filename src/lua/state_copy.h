#pragma once

#include "lua/runtime.h"

// Copies the plain data in fx.state: booleans, numbers, strings, and tables of those, with their
// sharing and cycles. Functions, objects and metatables stay behind.
// `as_loaded` takes it as it was before the script of `from` ran.
bool state_copy(Runtime *to, Runtime *from, bool as_loaded, Error *error);
