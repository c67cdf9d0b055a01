// math.random and fx.noise as the interpreter runs them. The compiler's forms, in
// rules/builtin_math.c, give the same numbers.
#include "base/noise.h"
#include "lua/bindings/bindings.h"

// From 0 to `width` inclusive.
static lua_Unsigned whole_up_to(Dice *dice, lua_Unsigned width) {
  if (width >> RANDOM_BITS == 0)
    return (lua_Unsigned)(dice_roll(dice) * (1 << RANDOM_BITS)) * (width + 1) >> RANDOM_BITS;
  lua_Unsigned bits = random_word(dice->stream, dice->draws++);
  bits = bits << 32 | random_word(dice->stream, dice->draws++);
  return width + 1 ? bits % (width + 1) : bits;
}

static int particle_random(lua_State *L, Dice *dice) {
  int count = lua_gettop(L);
  if (count > 2) return luaL_error(L, "wrong number of arguments");
  if (count == 0) {
    lua_pushnumber(L, dice_roll(dice));
    return 1;
  }
  lua_Integer low = count == 2 ? luaL_checkinteger(L, 1) : 1, high = luaL_checkinteger(L, count);
  if (count == 1 && high == 0) low = LUA_MININTEGER, high = LUA_MAXINTEGER;
  luaL_argcheck(L, low <= high, count, "interval is empty");
  lua_Unsigned offset = whole_up_to(dice, (lua_Unsigned)high - (lua_Unsigned)low);
  lua_pushinteger(L, (lua_Integer)((lua_Unsigned)low + offset));
  return 1;
}

// The first upvalue is that of Lua's own function, which is the second. So that one can run in
// this call, and its errors name the user's line.
static int random_number(lua_State *L) {
  Dice *dice = runtime_of(L)->dice;
  return dice ? particle_random(L, dice) : lua_tocfunction(L, lua_upvalueindex(2))(L);
}

void random_open(lua_State *L) {
  lua_getglobal(L, "math");
  lua_getfield(L, -1, "randomseed");
  lua_pushinteger(L, runtime_of(L)->host->settings.seed);
  lua_call(L, 1, 0);
  lua_getfield(L, -1, "random");
  lua_getupvalue(L, -1, 1);
  lua_insert(L, -2);
  lua_pushcclosure(L, random_number, 2);
  lua_setfield(L, -2, "random");
  lua_pop(L, 1);
}

static int smooth_noise(lua_State *L) {
  lua_pushnumber(L, noise((float)luaL_checknumber(L, 1), (float)luaL_optnumber(L, 2, NOISE_SLICE_Y),
                          (float)luaL_optnumber(L, 3, NOISE_SLICE_Z)));
  return 1;
}

const Binding random_functions[] = {
    {"noise", smooth_noise, "x, y, z", "Smooth noise from -1 to 1; y and z are optional.", 0}, {0}};
