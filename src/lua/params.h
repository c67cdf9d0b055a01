// Values that a scene declares with fx.param. Each lives in the global of its name.
#pragma once

#include <lua.h>

#include "base/error.h"
#include "base/memory.h"

typedef struct Runtime Runtime;

typedef struct Param {
  char *name;
  int type;        // LUA_TNUMBER, LUA_TBOOLEAN or LUA_TSTRING
  double declared; // the script's default; 0 or 1 for a boolean
  float min, max, step;
} Param;

typedef Array(Param) Params;

// For numbers and booleans. The value is NaN if a script has put something else there.
double param_get(Runtime *runtime, const Param *param);
void param_set(Runtime *runtime, const Param *param, double value);

// Fails if --set names a value that the scene has not declared.
bool params_check_given(const Runtime *runtime, Error *error);
void params_free(Params *params);
