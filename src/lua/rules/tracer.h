// The inside of the rule compiler: a symbolic interpreter for Lua bytecode.
//
// The tracer runs the function once, with graph nodes in place of the particle's numbers. A branch
// that depends on the particle splits the path in two, each with a mask of the particles that take
// it. The path that is furthest behind always goes next, so both arrive where the branch ends, and
// there they join: values that differ become selects. Paths that cannot join (one has a table
// where the other has nil) go on side by side until they can. Joining is only an economy; the
// result is right however the paths are scheduled.
//
// There are three ways out. `give_up` ends the compilation, for anything not understood.
// `raise_error` ends one path, where Lua is certain to raise an error: its particles are marked as
// faults, and if any really goes that way the interpreter runs it and reports the error. Or all
// paths return, and their fields become the graph's stores.
#pragma once

#include <stdnoreturn.h>

#include "lua/rules/compiler.h"
#include "lua/rules/flow.h"
#include "lua/rules/number.h"

enum {
  RESULTS_MAX = 16, // of one call
  CALL_DEPTH_MAX = 48,
  PATHS_MAX = 400,
  CHOICES_MAX = 128, // entries of a table that a particle chooses from
  NODES_MAX = 60000,
  EFFORT_MAX = 400000, // instructions traced and joins tried
  ALL_RESULTS = -1,
};

typedef enum ValueKind {
  VALUE_NIL,
  VALUE_BOOLEAN,  // id: a mask, perhaps a constant one
  VALUE_KNOWN,    // id: a slot; the same for all particles
  VALUE_NUMBER,   // differs between particles
  VALUE_PARTICLE, // p
  VALUE_TABLE,    // id: a table made by the rule, which exists only as cells
  VALUE_CLOSURE,  // id: a function made by the rule
  VALUE_ENTRY,    // id: a slot with a list of tables; number: which of them
  VALUE_LOST,     // not kept; using it ends the compilation
} ValueKind;

typedef struct Value {
  ValueKind kind;
  int32_t id;
  Number number;
} Value;

typedef struct Values {
  int count;
  Value items[RESULTS_MAX];
} Values;

// Where a closure finds an upvalue: in a known function, or on the stack.
typedef struct Capture {
  Slot function; // SLOT_NIL for the stack
  int index;
} Capture;

typedef struct Function {
  Proto *proto;
  Slot slot; // SLOT_NIL if made by the rule
  Array(Capture) captures;
  char source[LUA_IDSIZE];
} Function;

// Where a call's results go, and where the caller goes on.
typedef struct Return {
  int target; // a register of the caller
  int count;  // or ALL_RESULTS
  int pc;
} Return;

typedef struct Frame {
  int function, pc;
  int waits_for; // after jumping back: the loop's end, which other paths should reach first
  int base;      // on the stack; the extra arguments lie just below
  int extra_count;
  Return to;
} Frame;

// One entry of a table made by the rule. Its metatable is kept under a nil key.
typedef struct Cell {
  int32_t table;
  Value key, value;
} Cell;

typedef struct Path {
  NodeId mask;
  Array(Frame) frames; // none once the rule has returned
  Array(Value) stack;
  int top; // the register after a list of open length, or 0
  Array(Cell) cells;
  NodeId fields[FIELDS_MAX];
  NodeId draws; // how many random numbers the particle has drawn
  bool is_due;  // in this round
} Path;

typedef struct Tracer {
  lua_State *L;
  int values; // stack index of the inputs' table
  const CompileRequest *request;
  Compilation *result;
  Graph *graph;
  Inputs *inputs;
  Array(Function) functions;
  Array(Path *) paths;
  Path *path; // the one being stepped
  int32_t table_count;
  int effort;
  bool path_failed;
  int place_function, place_line; // for messages: the last line traced that the user wrote
} Tracer;

// compiler.c
PRINTF_LIKE(2, 3) noreturn void give_up(Tracer *t, const char *format, ...);
noreturn void raise_error(Tracer *t);
void add_fault(Tracer *t, NodeId mask); // for the particles of `mask` on this path

// values.c
static const Value nil_value = {VALUE_NIL, 0, {0}};
static inline Value boolean_value(NodeId mask) { return (Value){VALUE_BOOLEAN, mask, {0}}; }
static inline Value number_value(Number number) { return (Value){VALUE_NUMBER, 0, number}; }
Value pop_constant(Tracer *t);
Value whole_constant(Tracer *t, lua_Integer value);
Value real_constant(Tracer *t, lua_Number value);
Value text_constant(Tracer *t, const char *text);
void push_known(Tracer *t, Value value);
Value read_input(Tracer *t, ReadKind kind, int detail, int count, const Value *operands);
Value pinned(Tracer *t, Value value); // a known value as a constant, which it must then remain
bool known_whole(Tracer *t, Value value, lua_Integer *whole); // pins it
const char *known_text(Tracer *t, Value value);               // NULL if not a string
int type_of(Tracer *t, Value value);
bool is_identical(Value a, Value b);
Number as_number(Tracer *t, Value value);
NodeId truth_of(Tracer *t, Value value);
Value select_value(Tracer *t, NodeId mask, Value if_set, Value if_clear);
Value arithmetic(Tracer *t, int op, Value a, Value b);
NodeId compare(Tracer *t, int op, Value a, Value b);

// paths.c
static inline Frame *frame_of(const Path *path) { return array_last(&path->frames); }
static inline Value *register_at(const Path *path, int index) {
  return &path->stack.items[frame_of(path)->base + index];
}
static inline Proto *proto_at(const Tracer *t, const Path *path) {
  return t->functions.items[frame_of(path)->function].proto;
}
Path *split_path(Tracer *t, NodeId mask); // the new path gets the particles of `mask`
void drop_path(Tracer *t, Path *path);
Path *next_path(Tracer *t); // NULL when the rule has returned on the one path left

// tables.c
noreturn void refuse_entry(Tracer *t);
Value new_table(Tracer *t);
Cell *find_cell(const Path *path, int32_t table, Value key);
void set_cell(Tracer *t, Value table, Value key, Value value);
Value metafield(Tracer *t, Value value, const char *name);
Value length_of(Tracer *t, Value value);
void index_into(Tracer *t, Value object, Value key, Return to);
Value plain_index(Tracer *t, Value object, Value key); // gives up where index_into would call
void assign_index(Tracer *t, Value object, Value key, Value value);

// calls.c
void call(Tracer *t, Value function, const Value *arguments, int count, Return to);
void deliver(Tracer *t, Path *path, const Value *results, int count, Return to);
void return_from_call(Tracer *t, const Value *results, int count);
Value new_closure(Tracer *t, int child);
void close_registers(Tracer *t, int first);
Value get_upvalue(Tracer *t, int index);
void set_upvalue(Tracer *t, int index, Value value);
void free_functions(Tracer *t);

// builtins.c, builtin_math.c
typedef struct Builtin Builtin;
typedef struct BuiltinCall {
  const Builtin *builtin;
  Value function;
  const Value *arguments;
  int count;
  Values results;
} BuiltinCall;
struct Builtin {
  const char *library, *name;
  void (*trace)(Tracer *t, BuiltinCall *call);
  int detail;
};
extern const Builtin math_builtins[]; // ends with a NULL name
Values call_builtin(Tracer *t, Value function, const Value *arguments, int count);
Value argument(const BuiltinCall *call, int index);
void give(BuiltinCall *call, Value result);
bool call_if_known(Tracer *t, BuiltinCall *call, int result_count);

// instructions.c
void trace_instruction(Tracer *t, const Instruction *in);
