#include "lua/rules/inputs.h"

#include <lauxlib.h>
#include <math.h>
#include <string.h>

static Expectation expectation_of_top(lua_State *L) {
  int type = lua_type(L, -1);
  bool pinned = type == LUA_TBOOLEAN || type == LUA_TSTRING || type == LUA_TFUNCTION;
  return (Expectation){type, lua_isinteger(L, -1), pinned};
}

static KernelInput number_of_top(lua_State *L) {
  if (lua_type(L, -1) != LUA_TNUMBER) return (KernelInput){0};
  return (KernelInput){(float)lua_tonumber(L, -1), lua_isinteger(L, -1) ? lua_tointeger(L, -1) : 0};
}

// Pops the read's result.
static Slot record(Inputs *inputs, lua_State *L, int values, const Read *read) {
  Slot slot = intern(&inputs->reads, read);
  if ((size_t)slot < inputs->expectations.count) {
    lua_pop(L, 1);
    return slot;
  }
  array_push(&inputs->expectations, expectation_of_top(L));
  array_push(&inputs->numbers, number_of_top(L));
  lua_rawseti(L, values, slot);
  return slot;
}

void inputs_init(Inputs *inputs, lua_State *L, int values, double dt) {
  *inputs = (Inputs){.reads.key_size = sizeof(Read)};
  lua_pushnil(L);
  inputs_constant(inputs, L, values);
  lua_pushnumber(L, dt);
  record(inputs, L, values, &(Read){.kind = READ_GIVEN, .detail = SLOT_DT});
  lua_pushinteger(L, 0);
  record(inputs, L, values, &(Read){.kind = READ_GIVEN, .detail = SLOT_RANDOM_KEY});
}

void inputs_free(Inputs *inputs) {
  interner_free(&inputs->reads);
  array_free(&inputs->expectations);
  array_free(&inputs->numbers);
}

// Tells values of one type apart: 0.0 from -0.0 too, and NaN is itself.
static uint64_t identity_of(lua_State *L, int index) {
  if (lua_isinteger(L, index)) return (uint64_t)lua_tointeger(L, index);
  if (lua_isboolean(L, index)) return (uint64_t)lua_toboolean(L, index);
  if (lua_type(L, index) != LUA_TNUMBER) return (uintptr_t)lua_topointer(L, index);
  lua_Number real = lua_tonumber(L, index);
  uint64_t bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

Slot inputs_constant(Inputs *inputs, lua_State *L, int values) {
  Read read = {.kind = READ_CONSTANT, .detail = lua_type(L, -1) * 2 + lua_isinteger(L, -1)};
  uint64_t identity = identity_of(L, -1);
  memcpy(read.operands, &identity, sizeof identity);
  return record(inputs, L, values, &read);
}

bool inputs_is_constant(const Inputs *inputs, Slot slot) {
  return ((const Read *)interned_key(&inputs->reads, slot))->kind == READ_CONSTANT;
}

static void push_list_size(lua_State *L, int table) {
  lua_Integer size = (lua_Integer)lua_rawlen(L, table), inside = 0, outside = 0;
  for (lua_pushnil(L); lua_next(L, table); lua_pop(L, 1)) {
    if (lua_type(L, -2) != LUA_TNUMBER) continue;
    lua_Integer key = lua_isinteger(L, -2) ? lua_tointeger(L, -2) : 0;
    *(key >= 1 && key <= size ? &inside : &outside) += 1;
  }
  if (inside == size && !outside)
    lua_pushinteger(L, size);
  else
    lua_pushnil(L);
}

// Leaves the result on top, perhaps above some litter.
static void perform(lua_State *L, int values, const Read *read) {
  int first = lua_gettop(L) + 1;
  for (int i = 0; i < read->count; i++) lua_rawgeti(L, values, read->operands[i]);
  switch ((ReadKind)read->kind) {
  case READ_UPVALUE: lua_getupvalue(L, first, read->detail + 1); break;
  case READ_INDEX: lua_rawget(L, first); break;
  case READ_LENGTH: lua_pushinteger(L, (lua_Integer)lua_rawlen(L, first)); break;
  case READ_NEXT_KEY:
    lua_next(L, first);
    lua_settop(L, first + 1); // the key, or nil at the end
    break;
  case READ_LIST_SIZE: push_list_size(L, first); break;
  case READ_METAFIELD:
    if (luaL_getmetafield(L, first, lua_tostring(L, -1)) == LUA_TNIL) lua_pushnil(L);
    break;
  case READ_ARITHMETIC: lua_arith(L, read->detail); break;
  case READ_COMPARE:
    lua_pushboolean(L, read->detail == LUA_OPEQ ? lua_rawequal(L, -2, -1)
                                                : lua_compare(L, -2, -1, read->detail));
    break;
  case READ_CALL: lua_call(L, read->count - 1, read->detail + 1); break;
  case READ_CONSTANT:
  case READ_GIVEN: break;
  }
}

// Calls function(values, context) in protected mode. On success one result is on the stack.
static bool protect(lua_State *L, lua_CFunction function, int values, void *context) {
  lua_pushcfunction(L, function);
  lua_pushvalue(L, values);
  lua_pushlightuserdata(L, context);
  if (lua_pcall(L, 2, 1, 0) == LUA_OK) return true;
  lua_pop(L, 1);
  return false;
}

static int perform_one(lua_State *L) {
  perform(L, 1, lua_touserdata(L, 2));
  return 1;
}

static bool is_constant_expression(const Inputs *inputs, const Read *read) {
  bool constant = read->kind == READ_ARITHMETIC || read->kind == READ_COMPARE;
  for (int i = 0; i < read->count; i++) constant &= inputs_is_constant(inputs, read->operands[i]);
  return constant;
}

bool inputs_read(Inputs *inputs, lua_State *L, int values, Read read, Slot *result) {
  if (!protect(L, perform_one, values, &read)) return false;
  *result = is_constant_expression(inputs, &read) ? inputs_constant(inputs, L, values)
                                                  : record(inputs, L, values, &read);
  return true;
}

// Takes the value on top as the slot's new one, unless the trace cannot live with it.
static bool accept(Inputs *inputs, lua_State *L, int values, Slot slot) {
  Expectation expected = inputs->expectations.items[slot];
  if (lua_type(L, -1) != expected.type || lua_isinteger(L, -1) != expected.is_whole) return false;
  if (!expected.pinned) {
    inputs->numbers.items[slot] = number_of_top(L);
    lua_rawseti(L, values, slot);
    return true;
  }
  lua_rawgeti(L, values, slot);
  if (expected.type == LUA_TSTRING) return lua_rawequal(L, -1, -2);
  return identity_of(L, -1) == identity_of(L, -2);
}

static int perform_all(lua_State *L) {
  Inputs *inputs = lua_touserdata(L, 2);
  bool holds = true;
  for (Slot slot = SLOT_RANDOM_KEY + 1; holds && (size_t)slot < inputs->reads.count; slot++) {
    const Read *read = interned_key(&inputs->reads, slot);
    if (read->kind == READ_CONSTANT) continue;
    perform(L, 1, read);
    holds = accept(inputs, L, 1, slot);
    lua_settop(L, 2);
  }
  lua_pushboolean(L, holds);
  return 1;
}

bool inputs_refresh(Inputs *inputs, lua_State *L, int values, double dt) {
  int top = lua_gettop(L);
  lua_pushnumber(L, dt);
  bool holds = accept(inputs, L, values, SLOT_DT) && protect(L, perform_all, values, inputs) &&
               lua_toboolean(L, -1);
  lua_settop(L, top);
  return holds;
}
