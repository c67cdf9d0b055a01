#include "lua/reflection.h"

#include "lua/module.h"
#include "particles/pool.h"

static void set_text(lua_State *L, const char *key, const char *text) {
  lua_pushstring(L, text);
  lua_setfield(L, -2, key);
}

static void append(lua_State *L) { lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1); }

static void push_type(lua_State *L, const Property *property) {
  const char *const *choices = property->choices;
  lua_pushstring(L, choices ? "" : property->of ? property->of->name : property->type->name);
  for (int i = 0; choices && choices[i]; i++) {
    lua_pushfstring(L, "%s\"%s\"", i ? "|" : "", choices[i]);
    lua_concat(L, 2);
  }
}

static void push_properties(lua_State *L, const Property *property) {
  static const char *const access[] = {[FIXED] = "fixed", [READ_ONLY] = "read-only"};
  for (lua_newtable(L); property->name; property++) {
    lua_newtable(L);
    set_text(L, "name", property->name);
    set_text(L, "help", property->help);
    set_text(L, "access", access[property->mutability]);
    push_type(L, property);
    lua_setfield(L, -2, "type");
    append(L);
  }
}

static void append_functions(lua_State *L, const Binding *function) {
  for (; function && function->name; function++) {
    lua_newtable(L);
    set_text(L, "name", function->name);
    set_text(L, "parameters", function->parameters);
    set_text(L, "help", function->help);
    lua_pushboolean(L, !function->call);
    lua_setfield(L, -2, "scripted");
    append(L);
  }
}

static void push_class(lua_State *L, const Class *class) {
  static const Binding set[] = {{"set", NULL, "keys", "Sets several properties, or none.", 0}, {0}};
  static const Binding remove[] = {{"remove", NULL, "", "Takes it out of the scene.", 0},
                                   {"is_removed", NULL, "", "Whether that has been done.", 0},
                                   {0}};
  lua_newtable(L);
  set_text(L, "name", class->name);
  set_text(L, "help", class->help);
  push_properties(L, class->properties);
  lua_setfield(L, -2, "properties");
  lua_newtable(L);
  append_functions(L, class->methods);
  append_functions(L, class->commit ? set : NULL);
  append_functions(L, class->remove ? remove : NULL);
  lua_setfield(L, -2, "methods");
}

static int load_description(lua_State *L) {
  lua_newtable(L);
  lua_newtable(L);
  for (size_t i = 0; classes[i]; i++) {
    push_class(L, classes[i]);
    append(L);
  }
  lua_setfield(L, -2, "classes");
  lua_newtable(L);
  for (size_t i = 0; function_lists[i]; i++) append_functions(L, function_lists[i]);
  append_functions(L, scripted_functions);
  lua_setfield(L, -2, "functions");
  lua_newtable(L);
  append_functions(L, callbacks);
  lua_setfield(L, -2, "callbacks");
  lua_newtable(L);
  for (int field = 0; field < FIELD_CUSTOM; field++) {
    lua_pushstring(L, field_names[field]);
    append(L);
  }
  lua_setfield(L, -2, "particle_fields");
  return 1;
}

void reflection_open(lua_State *L) {
  luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
  lua_pushcfunction(L, load_description);
  lua_setfield(L, -2, "spritefx.api");
  lua_pop(L, 1);
}
