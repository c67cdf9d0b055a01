// Curves and gradients. Their easings are the functions in fx.ease, so a scene can add its own.
#include <string.h>

#include "lua/bindings/emitter_types.h"
#include "lua/frozen.h"
#include "lua/module.h"

static bool is_gradient(const Access *access) { return access->property->type == &type_gradient; }

static Color read_value(const Access *access, int index) {
  if (is_gradient(access)) return read_color(access, index);
  float value = read_number(access, index);
  return (Color){value, value, value, value};
}

static void push_ease(const Access *access, const char *name) {
  lua_State *L = access->L;
  int eases = push_field(L, push_module_contents(L), "ease");
  if (lua_isfunction(L, push_field(L, eases, name))) return;
  Spelling spelling = {.typed = name};
  for (lua_pushnil(L); lua_next(L, eases); lua_pop(L, 1))
    if (lua_type(L, -2) == LUA_TSTRING) spelling_offer(&spelling, lua_tostring(L, -2));
  raise_unknown(L, "fx.ease", "easing", &spelling);
}

static void read_timed_key(const Access *access, int index, CurveKey *key) {
  lua_State *L = access->L;
  const char *ease;
  if (!lua_istable(L, index) || lua_rawlen(L, index) != 2)
    reject(access, index, "{time, value} for every key");
  check_keys(access, index, (const char *const[]){"ease", NULL});
  key->time = read_number(ARGUMENT(L, access->property->name, "time", BETWEEN(0, 1)),
                          push_entry(L, index, 1));
  key->value = read_value(access, push_entry(L, index, 2));
  type_text.read(ARGUMENT(L, access->property->name, "ease"), push_field(L, index, "ease"), &ease);
  snprintf(key->ease, sizeof key->ease, "%s", ease ? ease : "");
  if (ease) push_ease(access, ease);
}

static void read_curve_keys(const Access *access, int index, Curve *curve) {
  lua_State *L = access->L;
  int count = curve->key_count = list_length(L, index), top = lua_gettop(L);
  if (count < 1 || count > CURVE_KEYS_MAX)
    reject(access, index,
           lua_pushfstring(L, "a list of 1 to %d %s, or of {time, value}", CURVE_KEYS_MAX,
                           is_gradient(access) ? "colours" : "numbers"));
  for (int i = 0; i < count; i++, lua_settop(L, top)) {
    int entry = push_entry(L, index, i + 1);
    CurveKey *key = &curve->keys[i];
    if (!i) curve->is_timed = lua_istable(L, entry) && lua_rawlen(L, entry) == 2;
    if (curve->is_timed)
      read_timed_key(access, entry, key);
    else
      *key = (CurveKey){(float)i / (float)MAX(count - 1, 1), read_value(access, entry), ""};
    if (i && key->time < key[-1].time)
      reject_because(access, "key %d is earlier than key %d", i + 1, i);
  }
}

static float eased(const Access *access, const char *ease, float share) {
  lua_State *L = access->L;
  int top = lua_gettop(L);
  push_ease(access, ease);
  lua_pushnumber(L, share);
  lua_call(L, 1, 1);
  share = read_number(ARGUMENT(L, "fx.ease", ease), -1);
  lua_settop(L, top);
  return share;
}

static Color sample(const Access *access, const Curve *curve, float time) {
  const CurveKey *to = curve->keys, *last = to + curve->key_count - 1;
  if (time < to->time) return to->value;
  if (time >= last->time) return last->value;
  while (to->time <= time) to++;
  float share = (time - to[-1].time) / (to->time - to[-1].time);
  return color_mix(to[-1].value, to->value, *to->ease ? eased(access, to->ease, share) : share);
}

static void curve_in(const Access *access, int index, void *field) {
  *(Curve **)field = NULL;
  if (!lua_toboolean(access->L, index)) return;
  int anchor = push_empty_anchor(access->L);
  Curve *curve = *(Curve **)field = handle_fill(access->L, anchor, curve_create());
  read_curve_keys(access, index, curve);
  for (int i = 0; i <= CURVE_SEGMENTS; i++) {
    curve->samples[i] = sample(access, curve, (float)i / CURVE_SEGMENTS);
    curve->peak = MAX(curve->peak, curve->samples[i].r);
  }
}

static void push_key(const Access *access, const Curve *curve, const CurveKey *key) {
  lua_State *L = access->L;
  (is_gradient(access) ? &type_color : &type_number)->push(access, &key->value);
  if (!curve->is_timed) return;
  lua_createtable(L, 2, 1);
  lua_insert(L, -2);
  lua_rawseti(L, -2, 2);
  push_float(L, key->time);
  lua_rawseti(L, -2, 1);
  lua_pushstring(L, *key->ease ? key->ease : NULL);
  lua_setfield(L, -2, "ease");
  freeze(L, access->property->name);
}

static void curve_out(const Access *access, const void *field) {
  const Curve *curve = *(Curve *const *)field;
  if (!curve) return lua_pushnil(access->L);
  lua_createtable(access->L, curve->key_count, 0);
  for (int i = 0; i < curve->key_count; i++) {
    push_key(access, curve, &curve->keys[i]);
    lua_rawseti(access->L, -2, i + 1);
  }
  freeze(access->L, access->property->name);
}

const Type type_curve = {"curve", curve_in, curve_out};
const Type type_gradient = {"gradient", curve_in, curve_out};
