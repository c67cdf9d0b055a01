// Engine objects as Lua values. A change is made to a copy of the object's settings and then
// committed, so one that fails half way changes nothing.
#pragma once

#include "lua/property.h"

typedef struct Binding {
  const char *name;
  lua_CFunction call;
  const char *parameters, *help;
  int pure_results; // if not zero, compiled rules may call it, and it gives this many results
} Binding;

typedef enum Lifetime {
  LIVES_WITH_SCENE,    // there is one, inside the scene
  LIVES_WHILE_USED,    // starts with a Shared
  LIVES_UNTIL_REMOVED, // starts with a Member
} Lifetime;

enum { SETTINGS_SIZE_MAX = 4096, HANDLE_VALUES = 3 };

struct Class {
  const char *name, *help;
  Lifetime lifetime;
  const Property *properties;
  const Binding *methods; // ends with a NULL name; may be NULL
  size_t settings_offset, settings_size;
  // Makes checked settings the object's own. The object's handle is at stack index 1.
  void (*commit)(lua_State *L, void *object, const void *settings);
  // May be NULL. A short cut for one number, which returns false if it does not apply.
  bool (*commit_number)(void *object, size_t offset, float value);
  void (*remove)(lua_State *L, void *object);
};

#define SETTINGS_OF(Object)                                                                        \
  .settings_offset = offsetof(Object, settings), .settings_size = sizeof(((Object *)0)->settings)

// Holds an object of the class in the property's `of`. The field is a borrowed pointer.
extern const Type type_object;

void class_open(lua_State *L, const Class *class);
// Pops a Lua function, for a method that is listed without a C one.
void class_set_method(lua_State *L, const Class *class, const char *name);

// Pushes a handle that is still empty, so that an error later on leaks nothing. handle_fill gives
// it the caller's reference to `object`, and returns that.
void push_empty_handle(lua_State *L, const Class *class);
void *handle_fill(lua_State *L, int index, void *object);
// The same for a Shared that scripts never see, to keep it until something has taken it. Returns
// the handle's stack index.
int push_empty_anchor(lua_State *L);
// Pushes zeroed memory that the stack keeps. When it is collected, `empty` frees what it points to.
void *push_scratch(lua_State *L, size_t size, void (*empty)(void *contents));
// An object has one handle at a time, so handles compare equal and serve as keys. NULL is nil.
void push_object(lua_State *L, const Class *class, void *object);

const Class *class_of(lua_State *L, int index);               // NULL if not a handle
void *to_object(lua_State *L, int index, const Class *class); // NULL if not of that class
// The object that a method was called on, which must still be in the scene.
void *check_self(lua_State *L, const Class *class);

// Any userdata can be noted under an address and found by it, for as long as it lives.
void remember_userdata(lua_State *L, int index, const void *address);
bool push_remembered(lua_State *L, const void *address); // pushes nil if there is none
