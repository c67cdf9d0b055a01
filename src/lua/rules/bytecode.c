#include "lua/rules/bytecode.h"

#include <string.h>

enum {
  TAG_FALSE = 0x01,
  TAG_TRUE = 0x11,
  TAG_WHOLE = 0x03,
  TAG_REAL = 0x13,
  LINE_IS_ABSOLUTE = -128,
};

// Reading past the end gives zeros and sets `broken`.
typedef struct Dump {
  Array(unsigned char) bytes;
  size_t at;
  bool broken;
} Dump;

static int collect(lua_State *L, const void *bytes, size_t size, void *context) {
  (void)L;
  Dump *dump = context;
  size_t end = dump->bytes.count;
  array_resize(&dump->bytes, end + size);
  if (size) memcpy(dump->bytes.items + end, bytes, size);
  return 0;
}

static void read_bytes(Dump *dump, void *target, size_t size) {
  dump->broken |= size > dump->bytes.count - dump->at;
  if (dump->broken) {
    memset(target, 0, size);
    return;
  }
  memcpy(target, dump->bytes.items + dump->at, size);
  dump->at += size;
}

static int read_byte(Dump *dump) {
  unsigned char byte;
  read_bytes(dump, &byte, 1);
  return byte;
}

// Seven bits a byte, highest first; the top bit marks the last byte.
static size_t read_number(Dump *dump) {
  size_t value = 0;
  for (int byte = 0; !(byte & 0x80) && !dump->broken;) {
    byte = read_byte(dump);
    value = value << 7 | (size_t)(byte & 0x7f);
  }
  return value;
}

// Whatever is counted takes at least a byte.
static size_t read_count(Dump *dump) {
  size_t count = read_number(dump);
  dump->broken |= count > dump->bytes.count;
  return dump->broken ? 0 : count;
}

static char *read_text(Dump *dump, size_t *length) {
  size_t size = read_count(dump);
  if (!size) return NULL;
  char *text = allocate(size, 1);
  read_bytes(dump, text, size - 1);
  if (length) *length = size - 1;
  return text;
}

static Instruction read_instruction(Dump *dump) {
  uint32_t word;
  read_bytes(dump, &word, sizeof word);
  int b = (int)(word >> 16 & 0xff), c = (int)(word >> 24);
  int bx = (int)(word >> 15), ax = (int)(word >> 7);
  dump->broken |= (word & 0x7f) > OP_EXTRAARG;
  return (Instruction){.op = word & 0x7f,
                       .a = ax & 0xff,
                       .b = b,
                       .c = c,
                       .signed_b = b - 0x7f,
                       .signed_c = c - 0x7f,
                       .bx = bx,
                       .signed_bx = bx - 0xffff,
                       .ax = ax,
                       .jump = ax - 0xffffff,
                       .k = bx & 1};
}

static Constant read_constant(Dump *dump) {
  int tag = read_byte(dump);
  Constant constant = {.type = tag & 0x0f, .is_whole = tag == TAG_WHOLE, .whole = tag == TAG_TRUE};
  if (tag == TAG_WHOLE) read_bytes(dump, &constant.whole, sizeof constant.whole);
  if (tag == TAG_REAL) read_bytes(dump, &constant.real, sizeof constant.real);
  if (constant.type == LUA_TSTRING) constant.text = read_text(dump, &constant.length);
  return constant;
}

static Upvalue read_upvalue(Dump *dump) {
  unsigned char bytes[3]; // the last tells a <const> or <close> variable
  read_bytes(dump, bytes, sizeof bytes);
  return (Upvalue){bytes[0], bytes[1], NULL};
}

// Each instruction has its distance in lines from the one before, or an entry in a second table.
static void read_lines(Dump *dump, Proto *proto, int line) {
  size_t count = read_count(dump);
  signed char *steps = allocate(count, 1);
  read_bytes(dump, steps, count);
  for (size_t left = read_count(dump); left; left--) {
    size_t pc = read_number(dump), absolute = read_number(dump);
    if (pc < proto->code.count) proto->code.items[pc].line = (int)absolute;
  }
  for (size_t pc = 0; pc < MIN(count, proto->code.count); pc++) {
    Instruction *instruction = &proto->code.items[pc];
    line = instruction->line = steps[pc] == LINE_IS_ABSOLUTE ? instruction->line : line + steps[pc];
  }
  free(steps);
}

static void read_names(Dump *dump, Proto *proto) {
  for (size_t locals = read_count(dump); locals; locals--) {
    free(read_text(dump, NULL));
    read_number(dump); // where its scope starts
    read_number(dump); // and ends
  }
  size_t count = read_count(dump);
  dump->broken |= count > proto->upvalues.count;
  for (size_t i = 0; i < count && !dump->broken; i++)
    proto->upvalues.items[i].name = read_text(dump, NULL);
}

static Proto read_proto(Dump *dump) {
  Proto proto = {0};
  free(read_text(dump, NULL)); // the source's name
  int first_line = (int)read_number(dump);
  read_number(dump); // the last line
  proto.parameter_count = read_byte(dump);
  proto.is_vararg = read_byte(dump);
  proto.register_count = read_byte(dump);
  for (size_t n = read_count(dump); n; n--) array_push(&proto.code, read_instruction(dump));
  for (size_t n = read_count(dump); n; n--) array_push(&proto.constants, read_constant(dump));
  for (size_t n = read_count(dump); n; n--) array_push(&proto.upvalues, read_upvalue(dump));
  for (size_t n = read_count(dump); n; n--) array_push(&proto.children, read_proto(dump));
  read_lines(dump, &proto, first_line);
  read_names(dump, &proto);
  return proto;
}

static bool read_header(Dump *dump) {
  static const char expected[] = LUA_SIGNATURE "\x54\x00\x19\x93\r\n\x1a\n\x04\x08\x08";
  // Then come a sample integer, a sample float and the number of upvalues.
  char header[sizeof expected - 1 + sizeof(lua_Integer) + sizeof(lua_Number) + 1];
  read_bytes(dump, header, sizeof header);
  return memcmp(header, expected, sizeof expected - 1) == 0;
}

static void free_parts(Proto *proto) {
  array_each(constant, &proto->constants) free(constant->text);
  array_each(upvalue, &proto->upvalues) free(upvalue->name);
  array_each(child, &proto->children) free_parts(child);
  array_free(&proto->code);
  array_free(&proto->constants);
  array_free(&proto->upvalues);
  array_free(&proto->children);
  free(proto->flow);
}

void proto_destroy(Proto *proto) {
  if (proto) free_parts(proto);
  free(proto);
}

Proto *proto_of_function(lua_State *L) {
  Dump dump = {0};
  Proto *proto = NULL;
  if (lua_dump(L, collect, &dump, 0) == 0 && read_header(&dump)) {
    proto = NEW(Proto);
    *proto = read_proto(&dump);
  }
  bool whole = !dump.broken && dump.at == dump.bytes.count;
  array_free(&dump.bytes);
  if (whole) return proto;
  proto_destroy(proto);
  return NULL;
}
