#include "lua/groups.h"

#include "lua/frozen.h"
#include "lua/types.h"

int push_group(const Access *access, int index, int number, int most) {
  lua_State *L = access->L;
  if (!lua_toboolean(L, index)) return 0;
  if (!lua_istable(L, index)) reject(access, index, "a table of keys, or a list of them");
  int count = list_length(L, index);
  if (count > most) reject_because(access, "there can be at most %d", most);
  if (count < 0) return number == 1 ? index : 0;
  return number <= count ? push_entry(L, index, number) : 0;
}

void push_groups(const Access *access, const Property *keys, const void *groups, size_t size,
                 int count) {
  if (!count) return lua_pushnil(access->L);
  lua_createtable(access->L, count, 0);
  for (int i = 0; i < count; i++) {
    push_keys(access->L, keys, (const char *)groups + (size_t)i * size, access->property->name);
    lua_rawseti(access->L, -2, i + 1);
  }
  freeze(access->L, access->property->name);
}

bool read_group(const Access *access, int index, const Property *keys, void *group) {
  if (!lua_isboolean(access->L, index))
    read_keys(access->L, index, access->property->name, keys, group, true);
  return lua_toboolean(access->L, index);
}
