// Indexing: the particle, tables the rule captured, and tables it makes, which dissolve.
#include "lua/rules/tracer.h"

enum { CELLS_MAX = 2048, INDEX_CHAIN_MAX = 16 };

Value new_table(Tracer *t) { return (Value){.kind = VALUE_TABLE, .id = ++t->table_count}; }

Cell *find_cell(const Path *path, int32_t table, Value key) {
  array_each(cell, &path->cells) {
    if (cell->table == table && is_identical(cell->key, key)) return cell;
  }
  return NULL;
}

static Value cell_value(const Tracer *t, Value table, Value key) {
  const Cell *cell = find_cell(t->path, table.id, key);
  return cell ? cell->value : nil_value;
}

void set_cell(Tracer *t, Value table, Value key, Value value) {
  Path *path = t->path;
  Cell *cell = find_cell(path, table.id, key);
  if (cell) *cell = path->cells.items[--path->cells.count];
  if (value.kind != VALUE_NIL) array_push(&path->cells, (Cell){table.id, key, value});
  if (path->cells.count > CELLS_MAX) give_up(t, "makes too many table entries");
}

// The one constant that stands for all keys that Lua takes as equal to this one.
static Value cell_key(Tracer *t, Value key) {
  lua_Integer whole;
  if (known_whole(t, key, &whole)) return whole_constant(t, whole);
  const char *text = known_text(t, key);
  // Equal strings are one object only if they are short.
  if (!text || !is_identical(text_constant(t, text), key))
    give_up(t, "uses something other than a fixed integer or a name as a key in its own table");
  return key;
}

void refuse_entry(Tracer *t) {
  give_up(t, "picks several tables from long lists, and does more than read their numbers");
}

static lua_Integer list_size(Tracer *t, Value table);

static Value listed_table(Tracer *t, Value list, lua_Integer index) {
  return read_input(t, READ_INDEX, 0, 2, (Value[]){list, whole_constant(t, index)});
}

static NodeId is_chosen(Tracer *t, Value key, lua_Integer index) {
  return graph_binary(t->graph, K_EQUAL, key.number.real, graph_real(t->graph, (float)index));
}

// Reads the key, or the metafield, of every table in the list and selects among them.
static Value index_entry(Tracer *t, Value entry, ReadKind kind, Value key) {
  Value list = {.kind = VALUE_KNOWN, .id = entry.id}, result = nil_value;
  for (lua_Integer i = 1, size = list_size(t, list); i <= size; i++) {
    Value next = read_input(t, kind, 0, 2, (Value[]){listed_table(t, list, i), key});
    bool numbers = type_of(t, next) == LUA_TNUMBER && type_of(t, result) == LUA_TNUMBER;
    if (i > 1 && !numbers && !is_identical(next, result)) refuse_entry(t);
    result = i > 1 ? select_value(t, is_chosen(t, entry, i), next, result) : next;
  }
  return result;
}

static Value raw_index(Tracer *t, Value table, Value key) {
  if (key.kind == VALUE_NIL) return nil_value;
  if (table.kind == VALUE_ENTRY) return index_entry(t, table, READ_INDEX, key);
  if (table.kind == VALUE_TABLE) return cell_value(t, table, cell_key(t, key));
  return read_input(t, READ_INDEX, 0, 2, (Value[]){table, key});
}

Value metafield(Tracer *t, Value value, const char *name) {
  if (value.kind == VALUE_ENTRY)
    return index_entry(t, value, READ_METAFIELD, text_constant(t, name));
  if (value.kind == VALUE_KNOWN)
    return read_input(t, READ_METAFIELD, 0, 2, (Value[]){value, text_constant(t, name)});
  Value metatable = value.kind == VALUE_TABLE ? cell_value(t, value, nil_value) : nil_value;
  return metatable.kind == VALUE_NIL ? nil_value : raw_index(t, metatable, text_constant(t, name));
}

// n if the table's numeric keys are exactly 1 to n; otherwise -1.
static lua_Integer list_size(Tracer *t, Value table) {
  lua_Integer size = 0, highest = 0, key;
  if (table.kind == VALUE_ENTRY) refuse_entry(t);
  if (table.kind == VALUE_KNOWN)
    return known_whole(t, read_input(t, READ_LIST_SIZE, 0, 1, &table), &size) ? size : -1;
  array_each(cell, &t->path->cells) {
    if (cell->table != table.id || !known_whole(t, cell->key, &key)) continue;
    if (key < 1) return -1;
    highest = MAX(highest, key);
    size++;
  }
  return size == highest ? size : -1;
}

// Only a handler written in C can be called in the middle of an instruction.
static Value call_handler(Tracer *t, Value handler, const Value *arguments, int count) {
  Values results = call_builtin(t, handler, arguments, count);
  return results.count ? results.items[0] : nil_value;
}

Value length_of(Tracer *t, Value value) {
  int type = type_of(t, value);
  if (type == LUA_TSTRING) return read_input(t, READ_LENGTH, 0, 1, &value);
  Value handler = metafield(t, value, "__len");
  if (handler.kind != VALUE_NIL) return call_handler(t, handler, &value, 1);
  if (type != LUA_TTABLE) raise_error(t);
  if (value.kind == VALUE_KNOWN) return read_input(t, READ_LENGTH, 0, 1, &value);
  lua_Integer size = list_size(t, value);
  if (size < 0) give_up(t, "takes the length of a table with holes");
  return whole_constant(t, size);
}

static int field_of(Tracer *t, Value key) {
  const char *name = known_text(t, key);
  int field = name ? system_find_field(t->request->system, name) : -1;
  if (field < 0) raise_error(t);
  return field;
}

static Value read_field(Tracer *t, Value key) {
  int field = field_of(t, key);
  NodeId node = t->path->fields[field];
  return number_value(field == FIELD_ID ? number_whole(t->graph, node) : number_real(node));
}

// Follows __index through tables. Returns false if it ends in a function, which is then `*result`,
// to be called on `*object`.
static bool look_up(Tracer *t, Value *object, Value key, Value *result) {
  for (int hops = 0; hops < INDEX_CHAIN_MAX; hops++) {
    if (object->kind == VALUE_PARTICLE) {
      *result = read_field(t, key);
      return true;
    }
    bool is_table = type_of(t, *object) == LUA_TTABLE;
    *result = is_table ? raw_index(t, *object, key) : nil_value;
    if (result->kind != VALUE_NIL) return true;
    *result = metafield(t, *object, "__index");
    if (result->kind == VALUE_NIL && !is_table) raise_error(t);
    if (result->kind == VALUE_NIL) return true;
    if (type_of(t, *result) == LUA_TFUNCTION) return false;
    *object = *result;
  }
  give_up(t, "follows too long a chain of __index tables");
}

Value plain_index(Tracer *t, Value object, Value key) {
  Value result;
  if (look_up(t, &object, key, &result)) return result;
  return call_handler(t, result, (Value[]){object, key}, 2);
}

// A second choice among tables would multiply the paths of the first, so it is put off until a
// number is read from the table.
static bool put_off_choice(Tracer *t, Value list, lua_Integer size, Value key, Return to) {
  enum { PATHS_WANTED = 64 };
  if (list.kind != VALUE_KNOWN || t->paths.count == 1 ||
      t->paths.count * (size_t)size <= PATHS_WANTED)
    return false;
  NodeId listed = NODE_FALSE;
  for (lua_Integer i = 1; i <= size; i++) {
    if (type_of(t, listed_table(t, list, i)) != LUA_TTABLE) return false;
    listed = graph_or(t->graph, listed, is_chosen(t, key, i));
  }
  deliver(t, split_path(t, listed), &(Value){VALUE_ENTRY, list.id, key.number}, 1, to);
  return true;
}

// Each entry gets a path of its own. Where the entries are numbers, those join again at once.
static void choose_from_list(Tracer *t, Value list, Value key, Return to) {
  lua_Integer size = type_of(t, list) == LUA_TTABLE ? list_size(t, list) : -1;
  if (size < 0 || size > CHOICES_MAX || metafield(t, list, "__index").kind != VALUE_NIL)
    give_up(t, "indexes by a particle's value, which needs a plain list of at most %d entries",
            CHOICES_MAX);
  if (put_off_choice(t, list, size, key, to)) size = 0;
  for (lua_Integer i = 1; i <= size; i++) {
    Value entry = raw_index(t, list, whole_constant(t, i));
    deliver(t, split_path(t, is_chosen(t, key, i)), &entry, 1, to);
  }
  deliver(t, t->path, NULL, 0, to);
}

void index_into(Tracer *t, Value object, Value key, Return to) {
  Value result;
  if (key.kind == VALUE_NUMBER)
    choose_from_list(t, object, key, to);
  else if (look_up(t, &object, key, &result))
    deliver(t, t->path, &result, 1, to);
  else
    call(t, result, (Value[]){object, key}, 2, to);
}

static void write_field(Tracer *t, Value key, Value value) {
  int field = field_of(t, key);
  if (field == FIELD_ID || type_of(t, value) != LUA_TNUMBER) raise_error(t);
  t->path->fields[field] = as_number(t, value).real;
}

void assign_index(Tracer *t, Value object, Value key, Value value) {
  if (object.kind == VALUE_PARTICLE) {
    write_field(t, key, value);
    return;
  }
  if (object.kind != VALUE_TABLE) {
    const char *name = known_text(t, key);
    give_up(t, "assigns to '%s', which is outside the particle", name ? name : "an entry");
  }
  key = cell_key(t, key);
  if (!find_cell(t->path, object.id, key) && metafield(t, object, "__newindex").kind != VALUE_NIL)
    give_up(t, "assigns through a __newindex metamethod");
  set_cell(t, object, key, value);
}
