#include "lua/types.h"

#include <limits.h>
#include <string.h>

#include "base/decimal.h"
#include "lua/frozen.h"
#include "particles/birth.h"
#include "scene/material.h"

void push_float(lua_State *L, float value) { lua_pushnumber(L, widen_decimal(value)); }

int list_length(lua_State *L, int index) {
  if (!lua_istable(L, index)) return -1;
  lua_Unsigned entries = 0;
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) entries++;
  return entries == lua_rawlen(L, index) && entries <= INT_MAX ? (int)entries : -1;
}

int push_entry(lua_State *L, int list, int number) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_rawgeti(L, list, number);
  thaw(L, -1);
  return lua_gettop(L);
}

int push_field(lua_State *L, int table, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, table);
  thaw(L, -1);
  return lua_gettop(L);
}

static Limits limits_of(const Access *access, double widest) {
  Limits limits = access->property->limits;
  if (limits.min == 0 && limits.max == 0) return (Limits){-widest, widest};
  return (Limits){limits.min, isinf(limits.max) ? limits.max : MIN(limits.max, widest)};
}

static noreturn void reject_number(const Access *access, int index, const char *kind,
                                   Limits limits) {
  char wanted[96];
  if (limits.min == FLT_MIN)
    snprintf(wanted, sizeof wanted, "%s above 0", kind);
  else if (limits.min <= -FLT_MAX)
    snprintf(wanted, sizeof wanted,
             lua_type(access->L, index) == LUA_TNUMBER ? "a finite number" : "a number");
  else if (limits.max >= FLT_MAX)
    snprintf(wanted, sizeof wanted, "%s of %.10g or more", kind, limits.min);
  else
    snprintf(wanted, sizeof wanted, "%s from %.10g to %.10g", kind, limits.min, limits.max);
  reject(access, index, wanted);
}

static double number_or_nan(lua_State *L, int index) {
  return lua_type(L, index) == LUA_TNUMBER ? lua_tonumber(L, index) : NAN;
}

float read_number(const Access *access, int index) {
  Limits limits = limits_of(access, FLT_MAX);
  double number = number_or_nan(access->L, index);
  if (!(number >= limits.min && number <= limits.max))
    reject_number(access, index, "a number", limits);
  return (float)number;
}

int read_integer(const Access *access, int index) {
  Limits limits = limits_of(access, 1e9);
  double number = number_or_nan(access->L, index);
  if (!(number >= limits.min && number <= limits.max && number == floor(number)))
    reject_number(access, index, "a whole number", limits);
  return (int)number;
}

void check_keys(const Access *access, int index, const char *const *names) {
  lua_State *L = access->L;
  for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
    if (lua_type(L, -2) != LUA_TSTRING) continue;
    Spelling spelling = {.typed = lua_tostring(L, -2)};
    for (size_t i = 0; names[i]; i++) spelling_offer(&spelling, names[i]);
    if (strcmp(spelling.nearest, spelling.typed) != 0)
      reject_because(access, "it takes no key '%s' (did you mean '%s'?)", spelling.typed,
                     spelling.nearest);
  }
}

static int checked_length(const Access *access, int index, int least, int most,
                          const char *wanted) {
  int count = list_length(access->L, index);
  if (count < 0) reject(access, index, wanted);
  if (count < least || count > most)
    reject_because(access, "expected %s, got a list of %d", wanted, count);
  return count;
}

int read_numbers(const Access *access, int index, float *numbers, int least, int most,
                 const char *wanted) {
  thaw(access->L, index);
  int count = checked_length(access, index, least, most, wanted);
  for (int i = 0; i < count; i++) {
    lua_rawgeti(access->L, index, i + 1);
    numbers[i] = read_number(access, -1);
    lua_pop(access->L, 1);
  }
  return count;
}

// The vectors of most Lua libraries have named fields, and may have others beside.
static bool read_named_axes(const Access *access, int index, vec3s *vector) {
  static const char *const axes[] = {"x", "y", "z", NULL};
  lua_State *L = access->L;
  if (!lua_istable(L, index) || lua_rawlen(L, index)) return false;
  bool named = !lua_isnil(L, push_field(L, index, "x"));
  if (named && lua_getmetatable(L, index))
    lua_pop(L, 1);
  else if (named)
    check_keys(access, index, axes);
  for (int axis = 0; named && axis < 3; axis++) {
    int value = push_field(L, index, axes[axis]);
    if (axis < 2 || !lua_isnil(L, value)) vector->raw[axis] = read_number(access, value);
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
  return named;
}

vec3s read_vector(const Access *access, int index) {
  vec3s vector = VEC3(0, 0, 0);
  thaw(access->L, index);
  if (!read_named_axes(access, index, &vector))
    read_numbers(access, index, vector.raw, 2, 3, "{x, y} or {x, y, z}");
  return vector;
}

Color read_color(const Access *access, int index) {

  static const char wanted[] = "a colour, \"#rrggbb[aa]\" or {r, g, b[, a]}";
  Color color;
  if (lua_type(access->L, index) == LUA_TSTRING) {
    if (!color_parse(lua_tostring(access->L, index), &color)) reject(access, index, wanted);
    return color;
  }
  float c[4] = {0, 0, 0, 1};
  read_numbers(access, index, c, 3, 4, wanted);
  for (int i = 0; i < 4; i++)
    if (c[i] > BRIGHTEST)
      reject_because(access, "%g is too large: channels run from 0 to 1, not to 255", c[i]);
  return (Color){MAX(c[0], 0), MAX(c[1], 0), MAX(c[2], 0), CLAMP(c[3], 0, 1)};
}

int read_choice(const Access *access, int index) {
  const char *const *choices = access->property->choices;
  const char *typed =
      lua_type(access->L, index) == LUA_TSTRING ? lua_tostring(access->L, index) : "";
  for (int i = 0; choices[i]; i++)
    if (strcmp(choices[i], typed) == 0) return i;
  char wanted[256] = "";
  Spelling spelling = {.typed = typed};
  for (size_t i = 0, used = 0; choices[i] && used < sizeof wanted; i++) {
    const char *joint = choices[i + 1] ? ", " : " or ";
    used += (size_t)snprintf(wanted + used, sizeof wanted - used, "%s\"%s\"", i ? joint : "",
                             choices[i]);
    spelling_offer(&spelling, choices[i]);
  }
  if (!*typed) reject(access, index, wanted);
  reject_because(access, "expected %s, got %s (did you mean \"%s\"?)", wanted,
                 describe_value(access->L, index), spelling.nearest);
}

static void number_in(const Access *a, int index, void *field) {
  *(float *)field = read_number(a, index);
}
static void number_out(const Access *a, const void *field) {
  push_float(a->L, *(const float *)field);
}
const Type type_number = {"number", number_in, number_out};

static void number_or_off_in(const Access *a, int index, void *field) {
  *(float *)field = lua_toboolean(a->L, index) ? read_number(a, index) : 0;
}
static void number_or_off_out(const Access *a, const void *field) {
  if (*(const float *)field == 0)
    lua_pushboolean(a->L, false);
  else
    number_out(a, field);
}
const Type type_number_or_off = {"number|false", number_or_off_in, number_or_off_out};

static void integer_in(const Access *a, int index, void *field) {
  *(int *)field = read_integer(a, index);
}
static void integer_out(const Access *a, const void *field) {
  lua_pushinteger(a->L, *(const int *)field);
}
const Type type_integer = {"integer", integer_in, integer_out};

static void boolean_in(const Access *a, int index, void *field) {
  if (!lua_isboolean(a->L, index)) reject(a, index, "true or false");
  *(bool *)field = lua_toboolean(a->L, index);
}
static void boolean_out(const Access *a, const void *field) {
  lua_pushboolean(a->L, *(const bool *)field);
}
const Type type_boolean = {"boolean", boolean_in, boolean_out};

static void automatic_in(const Access *a, int index, void *field) {
  bool on;
  *(Choice *)field = CHOICE_AUTOMATIC;
  if (lua_isnil(a->L, index)) return;
  boolean_in(a, index, &on);
  *(Choice *)field = on ? CHOICE_YES : CHOICE_NO;
}
static void automatic_out(const Access *a, const void *field) {
  Choice choice = *(const Choice *)field;
  choice == CHOICE_AUTOMATIC ? lua_pushnil(a->L) : lua_pushboolean(a->L, choice == CHOICE_YES);
}
const Type type_automatic = {"boolean", automatic_in, automatic_out};

static void text_in(const Access *a, int index, void *field) {
  if (!lua_isnil(a->L, index) && lua_type(a->L, index) != LUA_TSTRING) reject(a, index, "a string");
  *(const char **)field = lua_tostring(a->L, index);
}
static void text_out(const Access *a, const void *field) {
  lua_pushstring(a->L, *(const char *const *)field);
}
const Type type_text = {"string", text_in, text_out};

static void choice_in(const Access *a, int index, void *field) {
  *(unsigned *)field = (unsigned)read_choice(a, index);
}
static void choice_out(const Access *a, const void *field) {
  lua_pushstring(a->L, a->property->choices[*(const unsigned *)field]);
}
const Type type_choice = {"string", choice_in, choice_out};

static void read_one_or_two(const Access *a, int index, float *numbers, const char *wanted) {
  if (lua_type(a->L, index) == LUA_TNUMBER)
    numbers[0] = numbers[1] = read_number(a, index);
  else
    read_numbers(a, index, numbers, 2, 2, wanted);
}

static void pair_in(const Access *a, int index, void *field) {
  read_one_or_two(a, index, field, "a number or a list of two");
}
static void pair_out(const Access *a, const void *field) {
  push_frozen_floats(a->L, field, 2, a->property->name);
}
const Type type_pair = {"number|number[]", pair_in, pair_out};

static void integer_pair_in(const Access *a, int index, void *field) {
  checked_length(a, index, 2, 2, "a list of two whole numbers");
  for (int i = 0; i < 2; i++) ((int *)field)[i] = read_integer(a, push_entry(a->L, index, i + 1));
}
static void integer_pair_out(const Access *a, const void *field) {
  lua_createtable(a->L, 2, 0);
  for (int i = 0; i < 2; i++) {
    lua_pushinteger(a->L, ((const int *)field)[i]);
    lua_rawseti(a->L, -2, i + 1);
  }
  freeze(a->L, a->property->name);
}
const Type type_integer_pair = {"integer[]", integer_pair_in, integer_pair_out};

static void vector_in(const Access *a, int index, void *field) {
  *(vec3s *)field = read_vector(a, index);
}
static void vector_out(const Access *a, const void *field) {
  push_frozen_floats(a->L, field, 3, a->property->name);
}
const Type type_vector = {"vector", vector_in, vector_out};

static void direction_in(const Access *a, int index, void *field) {
  vector_in(a, index, field);
  if (vec3_is_zero(*(vec3s *)field)) reject_because(a, "a vector of zeros has no direction");
}
const Type type_direction = {"vector", direction_in, vector_out};

static void attenuation_in(const Access *a, int index, void *field) {
  read_numbers(a, index, field, 3, 3, "{constant, linear, quadratic}");
}
const Type type_attenuation = {"number[]", attenuation_in, vector_out};

static void range_in(const Access *a, int index, void *field) {
  float ends[2];
  read_one_or_two(a, index, ends, "a number or {min, max}");
  if (ends[0] > ends[1]) reject_because(a, "{%g, %g} has its min above its max", ends[0], ends[1]);
  *(Range *)field = (Range){ends[0], ends[1]};
}
static void range_out(const Access *a, const void *field) {
  const Range *range = field;
  (range->min == range->max ? number_out : pair_out)(a, field);
}
const Type type_range = {"range", range_in, range_out};

static void color_in(const Access *a, int index, void *field) {
  *(Color *)field = read_color(a, index);
}
static void color_out(const Access *a, const void *field) {
  push_frozen_floats(a->L, field, 4, a->property->name);
}
const Type type_color = {"color", color_in, color_out};

static void optional_color_in(const Access *a, int index, void *field) {
  OptionalColor *optional = field;
  optional->given = lua_toboolean(a->L, index);
  if (optional->given) optional->color = read_color(a, index);
}
static void optional_color_out(const Access *a, const void *field) {
  const OptionalColor *optional = field;
  if (optional->given)
    color_out(a, &optional->color);
  else
    lua_pushnil(a->L);
}
const Type type_optional_color = {"color", optional_color_in, optional_color_out};

static void stack_index_in(const Access *a, int index, void *field) {
  *(int *)field = lua_absindex(a->L, index);
}
const Type type_stack_index = {"any", stack_index_in, NULL};
