#include "lua/property.h"

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include "lua/frozen.h"

enum { PROPERTIES_MAX = 128 };

void reject_because(const Access *access, const char *format, ...) {
  Error cause;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause.message, sizeof cause.message, format, arguments);
  va_end(arguments);
  raise_at_caller(access->L, "%s '%s': %s", access->owner, access->property->name, cause.message);
}

void reject(const Access *access, int index, const char *wanted) {
  reject_because(access, "expected %s, got %s", wanted, describe_value(access->L, index));
}

void offer_properties(Spelling *spelling, const Property *properties) {
  for (; properties->name; properties++) spelling_offer(spelling, properties->name);
}

void check_writable(const Access *access, bool creating) {
  Mutability mutability = access->property->mutability;
  if (mutability == READ_ONLY) reject_because(access, "it can only be read");
  if (mutability == FIXED && !creating)
    reject_because(access, "it is fixed once the %s is made", access->owner);
}

void read_property(const Access *access, int index) {
  const Property *property = access->property;
  luaL_checkstack(access->L, LUA_MINSTACK, NULL);
  thaw(access->L, index);
  property->type->read(access, index, (char *)access->settings + property->offset);
}

// For the key below the value on top of the stack.
static size_t find_key(lua_State *L, const char *owner, const Property *properties) {
  if (lua_type(L, -2) != LUA_TSTRING) {
    const char *value = describe_value(L, -1);
    raise_at_caller(L, "%s takes only named keys, and %s has no name", owner, value);
  }
  Spelling spelling = {.typed = lua_tostring(L, -2)};
  for (size_t i = 0; properties[i].name; i++)
    if (strcmp(properties[i].name, spelling.typed) == 0) return i;
  offer_properties(&spelling, properties);
  raise_unknown(L, owner, "key", &spelling);
}

void push_keys(lua_State *L, const Property *properties, const void *settings, const char *name) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_newtable(L);
  for (const Property *key = properties; key->name; key++) {
    key->type->push(&(Access){.L = L, .property = key}, (const char *)settings + key->offset);
    lua_setfield(L, -2, key->name);
  }
  freeze(L, name);
}

void read_keys(lua_State *L, int index, const char *owner, const Property *properties,
               void *settings, bool creating) {
  if (lua_isnoneornil(L, index)) return;
  thaw(L, index);
  if (!lua_istable(L, index))
    raise_at_caller(L, "%s takes a table of keys, not %s", owner, describe_value(L, index));
  bool given[PROPERTIES_MAX] = {0};
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1))
    given[find_key(L, owner, properties)] = true;
  for (size_t i = 0; properties[i].name; i++) {
    if (!given[i]) continue;
    Access access = {L, owner, &properties[i], settings, index};
    check_writable(&access, creating);
    lua_pushstring(L, properties[i].name);
    lua_rawget(L, index);
    read_property(&access, lua_gettop(L));
  }
}
