// Lua 5.4's bytecode, read back from what lua_dump writes. Lua does not install the headers that
// describe it, so the layout is restated here; it is the same in every 5.4 release.
#pragma once

#include <lua.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/memory.h"

// clang-format off
typedef enum Opcode {
  OP_MOVE, OP_LOADI, OP_LOADF, OP_LOADK, OP_LOADKX, OP_LOADFALSE, OP_LFALSESKIP, OP_LOADTRUE,
  OP_LOADNIL, OP_GETUPVAL, OP_SETUPVAL, OP_GETTABUP, OP_GETTABLE, OP_GETI, OP_GETFIELD,
  OP_SETTABUP, OP_SETTABLE, OP_SETI, OP_SETFIELD, OP_NEWTABLE, OP_SELF, OP_ADDI,
  // Both runs of arithmetic are in the order of LUA_OPADD and its kin.
  OP_ADDK, OP_SUBK, OP_MULK, OP_MODK, OP_POWK, OP_DIVK, OP_IDIVK, OP_BANDK, OP_BORK, OP_BXORK,
  OP_SHRI, OP_SHLI,
  OP_ADD, OP_SUB, OP_MUL, OP_MOD, OP_POW, OP_DIV, OP_IDIV, OP_BAND, OP_BOR, OP_BXOR, OP_SHL, OP_SHR,
  OP_MMBIN, OP_MMBINI, OP_MMBINK, OP_UNM, OP_BNOT, OP_NOT, OP_LEN, OP_CONCAT, OP_CLOSE, OP_TBC,
  OP_JMP, OP_EQ, OP_LT, OP_LE, OP_EQK, OP_EQI, OP_LTI, OP_LEI, OP_GTI, OP_GEI, OP_TEST, OP_TESTSET,
  OP_CALL, OP_TAILCALL, OP_RETURN, OP_RETURN0, OP_RETURN1, OP_FORLOOP, OP_FORPREP, OP_TFORPREP,
  OP_TFORCALL, OP_TFORLOOP, OP_SETLIST, OP_CLOSURE, OP_VARARG, OP_VARARGPREP, OP_EXTRAARG,
} Opcode;
// clang-format on

// Every way to read an instruction's operands; the opcode says which apply.
typedef struct Instruction {
  Opcode op;
  int a, b, c, signed_b, signed_c, bx, signed_bx, ax, jump;
  bool k;
  int line;
} Instruction;

typedef struct Constant {
  int type; // LUA_TNIL, LUA_TBOOLEAN, LUA_TNUMBER or LUA_TSTRING
  bool is_whole;
  lua_Integer whole; // a boolean too
  lua_Number real;
  char *text;
  size_t length;
} Constant;

typedef struct Upvalue {
  bool is_register; // of the enclosing function; otherwise one of its upvalues
  int index;
  char *name; // NULL if stripped
} Upvalue;

typedef struct Proto {
  int parameter_count, register_count;
  bool is_vararg;
  Array(Instruction) code;
  Array(Constant) constants;
  Array(Upvalue) upvalues;
  Array(struct Proto) children;
  struct Flow *flow; // one block, made on demand by flow_of
} Proto;

// The Lua function on top of the stack; NULL if its dump is not in the expected format.
Proto *proto_of_function(lua_State *L);
void proto_destroy(Proto *proto);
