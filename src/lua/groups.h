// Values that are tables of keys themselves, or lists of those.
#pragma once

#include "lua/property.h"

// True stands for a table with no keys. Returns false for false or nil.
bool read_group(const Access *access, int index, const Property *keys, void *group);
// One table stands for a list of one. Pushes entry `number`, or returns 0 past the end.
int push_group(const Access *access, int index, int number, int most);
// Pushes a frozen list, or nil if there are none.
void push_groups(const Access *access, const Property *keys, const void *groups, size_t size,
                 int count);
