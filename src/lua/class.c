#include "lua/class.h"

#include <stdalign.h>
#include <string.h>

#include "lua/rules/compiler.h"
#include "lua/types.h"
#include "scene/member.h"

typedef struct Handle {
  const void *mark; // tells a handle from other userdata
  const Class *class;
  void *object;
} Handle;

typedef struct Draft {
  alignas(max_align_t) char bytes[SETTINGS_SIZE_MAX];
} Draft;

static const char handle_mark = 0, remembered_key = 0;

static void push_remembered_table(lua_State *L) {
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, &remembered_key) == LUA_TTABLE) return;
  lua_newtable(L);
  lua_replace(L, -2);
  lua_newtable(L);
  lua_pushliteral(L, "v");
  lua_setfield(L, -2, "__mode");
  lua_setmetatable(L, -2);
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &remembered_key);
}

void remember_userdata(lua_State *L, int index, const void *address) {
  index = lua_absindex(L, index);
  push_remembered_table(L);
  lua_pushvalue(L, index);
  lua_rawsetp(L, -2, address);
  lua_pop(L, 1);
}

bool push_remembered(lua_State *L, const void *address) {
  push_remembered_table(L);
  bool found = lua_rawgetp(L, -1, address) != LUA_TNIL;
  lua_remove(L, -2);
  return found;
}

// A light userdata has a length of zero.
static Handle *to_handle(lua_State *L, int index) {
  Handle *handle = lua_touserdata(L, index);
  return handle && lua_rawlen(L, index) == sizeof(Handle) && handle->mark == &handle_mark ? handle
                                                                                          : NULL;
}

void push_empty_handle(lua_State *L, const Class *class) {
  *(Handle *)lua_newuserdatauv(L, sizeof(Handle), HANDLE_VALUES) = (Handle){&handle_mark, class, 0};
  lua_rawgetp(L, LUA_REGISTRYINDEX, class);
  lua_setmetatable(L, -2);
}

int push_empty_anchor(lua_State *L) {
  static const Property none[] = {{0}};
  static const Class anchor = {.name = "anchor", .lifetime = LIVES_WHILE_USED, .properties = none};
  if (lua_rawgetp(L, LUA_REGISTRYINDEX, &anchor) == LUA_TNIL) class_open(L, &anchor);
  lua_pop(L, 1);
  push_empty_handle(L, &anchor);
  return lua_gettop(L);
}

typedef struct Scratch {
  Shared shared;
  void (*empty)(void *contents);
  max_align_t contents[];
} Scratch;

static void destroy_scratch(void *object) {
  Scratch *scratch = object;
  scratch->empty(scratch->contents);
  free(scratch);
}

void *push_scratch(lua_State *L, size_t size, void (*empty)(void *contents)) {
  int anchor = push_empty_anchor(L);
  Scratch *scratch = allocate(1, sizeof(Scratch) + size);
  *scratch = (Scratch){shared_by_one(destroy_scratch), empty};
  handle_fill(L, anchor, scratch);
  return scratch->contents;
}

void *handle_fill(lua_State *L, int index, void *object) {
  to_handle(L, index)->object = object;
  if (object) remember_userdata(L, index, object);
  return object;
}

void push_object(lua_State *L, const Class *class, void *object) {
  if (push_remembered(L, object) || !object) return;
  lua_pop(L, 1);
  push_empty_handle(L, class);
  handle_fill(L, -1, class->lifetime == LIVES_WITH_SCENE ? object : retain(object));
}

const Class *class_of(lua_State *L, int index) {
  Handle *handle = to_handle(L, index);
  return handle ? handle->class : NULL;
}

void *to_object(lua_State *L, int index, const Class *class) {
  Handle *handle = to_handle(L, index);
  return handle && handle->class == class ? handle->object : NULL;
}

static bool is_removed(const Class *class, const void *object) {
  return class->lifetime == LIVES_UNTIL_REMOVED && !((const Member *)object)->scene;
}

static void *self_or_husk(lua_State *L, const Class *class) {
  void *object = to_object(L, 1, class);
  if (object) return object;
  raise_at_caller(L, "expected the %s itself, got %s (call its methods with a colon)", class->name,
                  describe_value(L, 1));
}

void *check_self(lua_State *L, const Class *class) {
  void *object = self_or_husk(L, class);
  if (is_removed(class, object)) raise_at_caller(L, "this %s has been removed", class->name);
  return object;
}

// Every function below has the class and its table of names as upvalues.
static const Class *own_class(lua_State *L) { return lua_touserdata(L, lua_upvalueindex(1)); }

// Looks up the key at index 2. A method is left on the stack, and NULL returned.
static const Property *find_name(lua_State *L, const Class *class) {
  lua_pushvalue(L, 2);
  if (lua_rawget(L, lua_upvalueindex(2)) != LUA_TNIL) return lua_touserdata(L, -1);
  Spelling spelling = {.typed = luaL_tolstring(L, 2, NULL)};
  offer_properties(&spelling, class->properties);
  for (lua_pushnil(L); lua_next(L, lua_upvalueindex(2)); lua_pop(L, 1))
    if (lua_isfunction(L, -1)) spelling_offer(&spelling, lua_tostring(L, -2));
  raise_unknown(L, class->name, "property", &spelling);
}

static int get_property(lua_State *L) {
  const Class *class = own_class(L);
  const Property *property = find_name(L, class);
  if (!property) return 1;
  char *object = check_self(L, class), *settings = object + class->settings_offset;
  if (property->compute)
    property->compute(L, object);
  else
    property->type->push(&(Access){L, class->name, property, settings, 0},
                         settings + property->offset);
  return 1;
}

static void start_draft(lua_State *L, const Class *class, Draft *draft) {
  memcpy(draft, (char *)check_self(L, class) + class->settings_offset, class->settings_size);
}

static bool set_quickly(lua_State *L, const Class *class, const Property *property) {
  if (!class->commit_number || property->type != &type_number || lua_type(L, 3) != LUA_TNUMBER)
    return false;
  lua_Number value = lua_tonumber(L, 3);
  return fabs(value) <= FLT_MAX &&
         class->commit_number(check_self(L, class), property->offset, (float)value);
}

static int set_property(lua_State *L) {
  const Class *class = own_class(L);
  Draft draft;
  Access access = {L, class->name, find_name(L, class), &draft, 0};
  if (!access.property) raise_at_caller(L, "%s '%s' is a method", class->name, lua_tostring(L, 2));
  if (set_quickly(L, class, access.property)) return 0;
  check_writable(&access, false);
  start_draft(L, class, &draft);
  read_property(&access, 3);
  class->commit(L, check_self(L, class), &draft);
  return 0;
}

static int set_several(lua_State *L) {
  const Class *class = own_class(L);
  Draft draft;
  start_draft(L, class, &draft);
  read_keys(L, 2, class->name, class->properties, &draft, false);
  class->commit(L, check_self(L, class), &draft);
  lua_settop(L, 1);
  return 1;
}

static int remove_object(lua_State *L) {
  const Class *class = own_class(L);
  void *object = self_or_husk(L, class);
  if (!is_removed(class, object)) class->remove(L, object);
  return 0;
}

static int get_removed(lua_State *L) {
  lua_pushboolean(L, is_removed(own_class(L), self_or_husk(L, own_class(L))));
  return 1;
}

static int to_string(lua_State *L) {
  const Class *class = own_class(L);
  void *object = self_or_husk(L, class);
  lua_pushfstring(L, is_removed(class, object) ? "removed %s: %p" : "%s: %p", class->name, object);
  return 1;
}

static int collect(lua_State *L) {
  Handle *handle = to_handle(L, 1);
  if (!handle || handle->class->lifetime == LIVES_WITH_SCENE) return 0;
  release(handle->object);
  handle->object = NULL;
  return 0;
}

// The table of names is at `names`; the function goes into the table at `target`.
static void add_function(lua_State *L, const Class *class, int names, int target, const char *name,
                         lua_CFunction function) {
  lua_pushlightuserdata(L, (void *)class);
  lua_pushvalue(L, names);
  lua_pushcclosure(L, function, 2);
  if (function == get_property) compiler_trust(L, 1);
  lua_setfield(L, target, name);
}

static int push_names(lua_State *L, const Class *class) {
  lua_newtable(L);
  int names = lua_gettop(L);
  for (const Property *property = class->properties; property->name; property++) {
    lua_pushlightuserdata(L, (void *)property);
    lua_setfield(L, names, property->name);
  }
  for (const Binding *method = class->methods; method && method->name; method++) {
    if (!method->call) continue;
    lua_pushcfunction(L, method->call);
    if (method->pure_results) compiler_trust(L, method->pure_results);
    lua_setfield(L, names, method->name);
  }
  if (class->commit) add_function(L, class, names, names, "set", set_several);
  if (class->remove) add_function(L, class, names, names, "remove", remove_object);
  if (class->remove) add_function(L, class, names, names, "is_removed", get_removed);
  return names;
}

void class_open(lua_State *L, const Class *class) {
  if (class->settings_size > sizeof(Draft)) raise_at_caller(L, "%s is too large", class->name);
  int names = push_names(L, class), metatable = names + 1;
  lua_newtable(L);
  add_function(L, class, names, metatable, "__index", get_property);
  add_function(L, class, names, metatable, "__newindex", set_property);
  add_function(L, class, names, metatable, "__tostring", to_string);
  add_function(L, class, names, metatable, "__gc", collect);
  if (class->lifetime == LIVES_WITH_SCENE)
    add_function(L, class, names, metatable, "__call", set_several);
  lua_pushstring(L, class->name);
  lua_setfield(L, metatable, "__name");
  lua_pushstring(L, class->name);
  lua_setfield(L, metatable, "__metatable");
  lua_rawsetp(L, LUA_REGISTRYINDEX, class);
  lua_pop(L, 1);
}

void class_set_method(lua_State *L, const Class *class, const char *name) {
  lua_rawgetp(L, LUA_REGISTRYINDEX, class);
  lua_getfield(L, -1, "__index");
  lua_getupvalue(L, -1, 2);
  lua_pushvalue(L, -4);
  lua_setfield(L, -2, name);
  lua_pop(L, 4);
}

static void object_in(const Access *access, int index, void *field) {
  const Class *class = access->property->of;
  void *object = to_object(access->L, index, class);
  if (!object) {
    reject_because(access, "expected what fx.%s makes, got %s", class->name,
                   describe_value(access->L, index));
  }
  *(void **)field = object;
}

static void object_out(const Access *access, const void *field) {
  push_object(access->L, access->property->of, *(void *const *)field);
}

const Type type_object = {"object", object_in, object_out};
