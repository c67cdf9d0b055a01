// The kinds of value that many properties share.
#pragma once

#include "base/color.h"
#include "base/vector.h"
#include "lua/property.h"

// Each is named with the type of its field.
extern const Type type_number;         // float
extern const Type type_number_or_off;  // float: false or nil is zero
extern const Type type_integer;        // int
extern const Type type_boolean;        // bool
extern const Type type_automatic;      // Choice: nil leaves it to the engine
extern const Type type_text;           // const char *, borrowed; nil is NULL
extern const Type type_choice;         // an enum, in the order of the property's choices
extern const Type type_pair;           // vec2s: one number stands for both
extern const Type type_integer_pair;   // int[2]
extern const Type type_vector;         // vec3s
extern const Type type_direction;      // vec3s that is not zero
extern const Type type_attenuation;    // vec3s, of exactly three numbers
extern const Type type_range;          // Range
extern const Type type_color;          // Color
extern const Type type_optional_color; // OptionalColor
extern const Type type_stack_index;    // int: where the value lies on the stack, unread

// These keep to the property's limits.
float read_number(const Access *access, int index);
int read_integer(const Access *access, int index);
// Reads a list of `least` to `most` numbers and returns how many there were.
int read_numbers(const Access *access, int index, float *numbers, int least, int most,
                 const char *wanted);
vec3s read_vector(const Access *access, int index);
Color read_color(const Access *access, int index);
int read_choice(const Access *access, int index);

// Rejects a table with a named key that is not among `names`, which end with NULL.
void check_keys(const Access *access, int index, const char *const *names);
// The length of the table at `index` if it holds nothing but a list; otherwise -1.
int list_length(lua_State *L, int index);
// Pushes an entry, thawed, and returns its stack index.
int push_entry(lua_State *L, int list, int number);
int push_field(lua_State *L, int table, const char *key);

void push_float(lua_State *L, float value);

// Lets a function's argument be read as a property is: read_color(ARGUMENT(L, "f", "color"), 2).
#define ARGUMENT(state, function, ...)                                                             \
  (&(Access){.L = (state), .owner = (function), .property = &(Property){.name = __VA_ARGS__}})

#define POSITION_PROPERTIES(Settings, field, about)                                                \
  {"position", &type_vector, offsetof(Settings, field), .help = (about)},                          \
      {"x", &type_number, offsetof(Settings, field.x), .help = "Of the position."},                \
      {"y", &type_number, offsetof(Settings, field.y), .help = "Of the position."}, {              \
    "z", &type_number, offsetof(Settings, field.z), .help = "Of the position."                     \
  }
