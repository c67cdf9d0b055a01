#include <string.h>

#include "lua/bindings/emitter_types.h"
#include "lua/frozen.h"

static const char *field_name_at(const Access *access, int index) {
  lua_State *L = access->L;
  if (lua_type(L, index) != LUA_TSTRING) reject_because(access, "expected {name = default, ...}");
  const char *name = lua_tostring(L, index);
  if (lua_rawlen(L, index) >= FIELD_NAME_SIZE || lua_rawlen(L, index) != strlen(name))
    reject_because(access, "the name '%s' is longer than %d bytes", name, FIELD_NAME_SIZE - 1);
  for (int field = 0; field < FIELD_CUSTOM; field++)
    if (strcmp(field_names[field], name) == 0)
      reject_because(access, "every particle has '%s' already", name);
  return name;
}

// Kept in alphabetical order, since Lua's own differs from run to run.
static void insert_field(CustomFields *fields, const char *name, float value) {
  int at = fields->count++;
  for (; at > 0 && strcmp(fields->names[at - 1], name) > 0; at--) {
    memcpy(fields->names[at], fields->names[at - 1], FIELD_NAME_SIZE);
    fields->defaults[at] = fields->defaults[at - 1];
  }
  snprintf(fields->names[at], FIELD_NAME_SIZE, "%s", name);
  fields->defaults[at] = value;
}

static void fields_in(const Access *access, int index, void *field) {
  lua_State *L = access->L;
  CustomFields *fields = field;
  if (!lua_istable(L, index)) reject(access, index, "{name = default, ...}");
  fields->count = 0;
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
    if (fields->count == CUSTOM_FIELDS_MAX)
      reject_because(access, "an emitter can have at most %d", CUSTOM_FIELDS_MAX);
    const char *name = field_name_at(access, -2);
    insert_field(fields, name, read_number(ARGUMENT(L, "emitter field", name), -1));
  }
}

static void fields_out(const Access *access, const void *field) {
  const CustomFields *fields = field;
  lua_newtable(access->L);
  for (int i = 0; i < fields->count; i++) {
    push_float(access->L, fields->defaults[i]);
    lua_setfield(access->L, -2, fields->names[i]);
  }
  freeze(access->L, "fields");
}

const Type type_fields = {"table<string, number>", fields_in, fields_out};
