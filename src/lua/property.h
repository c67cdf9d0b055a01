// A property ties a name in Lua to a field of a settings struct. One table of them per type drives
// the constructor, reading, writing, "did you mean" and help, so these cannot disagree.
#pragma once

#include <float.h>
#include <stddef.h>

#include "base/memory.h"
#include "lua/errors.h"

typedef struct Property Property;
typedef struct Class Class;

// One property on its way in or out.
typedef struct Access {
  lua_State *L;
  const char *owner; // for messages
  const Property *property;
  void *settings;
  int table; // the stack index of the table that the value came from, or 0
} Access;

typedef struct Type {
  const char *name; // as LuaLS writes it
  // May leave values on the stack, to keep alive what the field borrows.
  void (*read)(const Access *access, int index, void *field);
  void (*push)(const Access *access, const void *field);
} Type;

typedef enum Mutability { CHANGEABLE, FIXED, READ_ONLY } Mutability;

// Zeroed, any finite number will do. Infinity is allowed only where it is the limit.
typedef struct Limits {
  double min, max;
} Limits;

#define AT_LEAST(min) .limits = {(min), FLT_MAX}
#define BETWEEN(min, max) .limits = {(min), (max)}
#define POSITIVE AT_LEAST(FLT_MIN)

struct Property {
  const char *name;
  const Type *type;
  size_t offset;
  const char *help;
  Limits limits;
  const char *const *choices; // ends with NULL
  const Class *of;            // for a property that holds an object
  Mutability mutability;
  void (*compute)(lua_State *L, void *object); // pushes the value, in place of the type's `push`
};

// "owner.name: expected `wanted`, got ..."
noreturn void reject(const Access *access, int index, const char *wanted);
PRINTF_LIKE(2, 3) noreturn void reject_because(const Access *access, const char *format, ...);

// A list of properties ends with a NULL name.
void offer_properties(Spelling *spelling, const Property *properties);
void read_property(const Access *access, int index);

// Reads every key of the table at `index` into `settings`, in the order of `properties`. The
// value may also be absent. Fixed properties are allowed only if `creating`.
void read_keys(lua_State *L, int index, const char *owner, const Property *properties,
               void *settings, bool creating);
// The other way: pushes a frozen table, as the value of the property `name`.
void push_keys(lua_State *L, const Property *properties, const void *settings, const char *name);
// Raises the error for writing a property that cannot be written now.
void check_writable(const Access *access, bool creating);
