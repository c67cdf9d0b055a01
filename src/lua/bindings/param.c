#include <ctype.h>
#include <string.h>

#include "lua/bindings/bindings.h"
#include "lua/console.h"

static const Property keys[] = {
    {"min", &type_number, offsetof(Param, min), .mutability = CHANGEABLE},
    {"max", &type_number, offsetof(Param, max), .mutability = CHANGEABLE},
    {"step", &type_number, offsetof(Param, step), AT_LEAST(0)},
    {0},
};

static Param *find_param(const Params *params, const char *name, size_t length) {
  array_each(param, params) {
    if (strlen(param->name) == length && memcmp(param->name, name, length) == 0) return param;
  }
  return NULL;
}

static double value_at(lua_State *L, int index, int type) {
  if (lua_type(L, index) != type) return NAN;
  return type == LUA_TNUMBER ? lua_tonumber(L, index) : lua_toboolean(L, index);
}

static void push_value(lua_State *L, const Param *param, double value) {
  bool whole = param->step >= 1 && value == floor(value) && fabs(value) < 1e15;
  if (param->type == LUA_TBOOLEAN)
    lua_pushboolean(L, value != 0);
  else if (whole)
    lua_pushinteger(L, (lua_Integer)value);
  else
    lua_pushnumber(L, value);
}

double param_get(Runtime *runtime, const Param *param) {
  console_get(runtime->L, param->name);
  double value = value_at(runtime->L, -1, param->type);
  lua_pop(runtime->L, 1);
  return value;
}

void param_set(Runtime *runtime, const Param *param, double value) {
  push_value(runtime->L, param, value);
  console_set(runtime->L, param->name);
}

void params_free(Params *params) {
  array_each(param, params) free(param->name);
  array_free(params);
}

bool params_check_given(const Runtime *runtime, Error *error) {
  const HostSettings *settings = &runtime->host->settings;
  for (int i = 0; i < settings->assignment_count; i++) {
    const char *assignment = settings->assignments[i];
    char name[SPELLING_LONGEST];
    if (find_param(&runtime->params, assignment, strcspn(assignment, "="))) continue;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(assignment, "="), assignment);
    Spelling spelling = {.typed = name};
    array_each(param, &runtime->params) spelling_offer(&spelling, param->name);
    if (!spelling.nearest) return fail(error, "--set %s: the scene calls no fx.param", assignment);
    return fail(error, "--set %s: the scene has no such fx.param (did you mean '%s'?)", assignment,
                spelling.nearest);
  }
  return true;
}

static void push_from_text(lua_State *L, const Param *param, const char *name, const char *text) {
  bool is_true = strcmp(text, "true") == 0;
  if (param->type == LUA_TSTRING)
    lua_pushstring(L, text);
  else if (param->type == LUA_TBOOLEAN && (is_true || strcmp(text, "false") == 0))
    lua_pushboolean(L, is_true);
  else if (param->type != LUA_TNUMBER || !lua_stringtonumber(L, text))
    raise_at_caller(L, "--set %s needs %s, not '%s'", name,
                    param->type == LUA_TNUMBER ? "a number" : "true or false", text);
}

// What the user chose before a reload holds, unless the edit was to the default itself.
static void push_choice(lua_State *L, const Param *param, const char *name) {
  const HostSettings *settings = &runtime_of(L)->host->settings;
  Runtime *elder = runtime_of(L)->elder;
  size_t length = strlen(name);
  lua_pushvalue(L, 2);
  for (int i = 0; i < settings->assignment_count; i++)
    if (strncmp(settings->assignments[i], name, length) == 0 &&
        settings->assignments[i][length] == '=')
      push_from_text(L, param, name, settings->assignments[i] + length + 1);
  const Param *old = elder ? find_param(&elder->params, name, length) : NULL;
  if (!old || old->type != param->type || old->type == LUA_TSTRING ||
      old->declared != param->declared)
    return;
  double value = param_get(elder, old);
  if (!isnan(value) && value != value_at(L, -1, param->type)) push_value(L, param, value);
}

static const char *read_name(lua_State *L) {
  const char *name = lua_type(L, 1) == LUA_TSTRING ? lua_tostring(L, 1) : "";
  bool valid = *name && !isdigit((unsigned char)*name);
  for (const char *at = name; *at; at++) valid &= isalnum((unsigned char)*at) || *at == '_';
  if (!valid) reject(ARGUMENT(L, "fx.param", "name"), 1, "the name of a variable");
  return name;
}

static int declare(lua_State *L) {
  lua_settop(L, 3);
  const char *name = read_name(L);
  Param param = {.type = lua_type(L, 2), .declared = value_at(L, 2, lua_type(L, 2))};
  if (param.type != LUA_TBOOLEAN && param.type != LUA_TSTRING) {
    float value = read_number(ARGUMENT(L, "fx.param", "default"), 2);
    param.min = MIN(2 * value, 0);
    param.max = MAX(2 * fabsf(value), 1);
  }
  read_keys(L, 3, "fx.param", keys, &param, true);
  if (param.type == LUA_TNUMBER && param.min >= param.max)
    raise_at_caller(L, "fx.param: 'min' (%g) must be less than 'max' (%g)", param.min, param.max);
  Params *params = &runtime_of(L)->params;
  if (find_param(params, name, strlen(name)))
    raise_at_caller(L, "fx.param: '%s' is declared already", name);
  push_choice(L, &param, name);
  param.name = duplicate_text(name);
  array_push(params, param);
  lua_pushvalue(L, -1);
  lua_setglobal(L, name);
  return 1;
}

const Binding param_functions[] = {
    {"param", declare, "name, default, keys",
     "Declares a global that has a slider and that --set can give, and returns its value. Keys: "
     "min, max, step.",
     0},
    {0}};
