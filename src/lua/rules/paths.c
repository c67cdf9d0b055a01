// Splitting paths, choosing which goes next, and joining them.
#include <string.h>

#include "lua/rules/tracer.h"

Path *split_path(Tracer *t, NodeId mask) {
  if (t->paths.count >= PATHS_MAX)
    give_up(t, "branches in too many ways, as a loop with no fixed limit does");
  Path *twin = duplicate(t->path, sizeof(Path));
  array_unshare(&twin->frames);
  array_unshare(&twin->stack);
  array_unshare(&twin->cells);
  array_push(&t->paths, twin);
  twin->mask = graph_and(t->graph, t->path->mask, mask);
  t->path->mask = graph_and(t->graph, t->path->mask, graph_not(t->graph, mask));
  return twin;
}

void drop_path(Tracer *t, Path *path) {
  size_t kept = 0;
  array_each(other, &t->paths) {
    if (*other != path) t->paths.items[kept++] = *other;
  }
  t->paths.count = kept;
  array_free(&path->frames);
  array_free(&path->stack);
  array_free(&path->cells);
  free(path);
}

static int progress(const Frame *frame) {
  return frame->waits_for ? 2 * frame->waits_for + 1 : 2 * frame->pc;
}

// Negative if `a` is behind `b`. Zero means the same instruction by the same chain of calls.
static int compare_places(const Path *a, const Path *b) {
  if (!a->frames.count || !b->frames.count) return !a->frames.count - !b->frames.count;
  for (size_t i = 0; i < MIN(a->frames.count, b->frames.count); i++) {
    const Frame *left = &a->frames.items[i], *right = &b->frames.items[i];
    if (left->function != right->function) return left->function - right->function;
    if (progress(left) != progress(right)) return progress(left) - progress(right);
  }
  return (int)a->frames.count - (int)b->frames.count;
}

static void forget_dead_registers(Tracer *t, Path *path) {
  const Frame *frame = frame_of(path);
  const RegisterSet *live = &flow_of(proto_at(t, path))[frame->pc].live;
  for (int i = path->top; i < (int)path->stack.count - frame->base; i++)
    if (!register_set_has(live, i)) *register_at(path, i) = (Value){.kind = VALUE_LOST};
}

static void mark_reachable(const Path *path, Value value, bool *reached) {
  if (value.kind != VALUE_TABLE) return;
  for (size_t i = 0; i < path->cells.count; i++) {
    if (path->cells.items[i].table != value.id || reached[i]) continue;
    reached[i] = true;
    mark_reachable(path, path->cells.items[i].value, reached);
  }
}

static void forget_dead_tables(Path *path) {
  if (!path->cells.count) return;
  bool *reached = allocate(path->cells.count, sizeof(bool));
  array_each(value, &path->stack) mark_reachable(path, *value, reached);
  size_t kept = 0;
  for (size_t i = 0; i < path->cells.count; i++)
    if (reached[i]) path->cells.items[kept++] = path->cells.items[i];
  path->cells.count = kept;
  free(reached);
}

typedef Array(int32_t) TableIds;

static int32_t place_among(TableIds *ids, int32_t id) {
  for (size_t i = 0; i < ids->count; i++)
    if (ids->items[i] == id) return (int32_t)i;
  array_push(ids, id);
  return (int32_t)ids->count - 1;
}

// Names tables by the order in which the stack reaches them, so that two paths that each made a
// table of one shape for one variable can join. These names are negative, and new ones positive.
static void rename_tables(Path *path) {
  TableIds ids = {0};
  array_each(value, &path->stack) {
    if (value->kind == VALUE_TABLE) value->id = -1 - place_among(&ids, value->id);
  }
  array_each(cell, &path->cells) {
    cell->table = -1 - place_among(&ids, cell->table);
    if (cell->value.kind == VALUE_TABLE) cell->value.id = -1 - place_among(&ids, cell->value.id);
  }
  array_free(&ids);
}

static bool can_select(Tracer *t, Value a, Value b) {
  if (is_identical(a, b)) return true;
  if (a.kind == VALUE_LOST || b.kind == VALUE_LOST) return false;
  int type = type_of(t, a);
  return type == type_of(t, b) && (type == LUA_TNUMBER || type == LUA_TBOOLEAN);
}

static bool can_join(Tracer *t, const Path *a, const Path *b) {
  t->effort++;
  if (a->stack.count != b->stack.count || a->top != b->top || a->cells.count != b->cells.count)
    return false;
  if (a->frames.count &&
      memcmp(a->frames.items, b->frames.items, a->frames.count * sizeof(Frame)) != 0)
    return false;
  for (size_t i = 0; i < a->stack.count; i++)
    if (!can_select(t, a->stack.items[i], b->stack.items[i])) return false;
  array_each(cell, &a->cells) {
    const Cell *other = find_cell(b, cell->table, cell->key);
    if (!other || !can_select(t, cell->value, other->value)) return false;
  }
  return true;
}

// A mask that is set for a's particles and clear for b's. What both masks share can be left out.
static NodeId telling_apart(const Graph *graph, NodeId a, NodeId b) {
  Node left = graph_node(graph, a), right = graph_node(graph, b);
  bool siblings = left.op == K_AND && right.op == K_AND && left.operands[0] == right.operands[0];
  return siblings ? left.operands[1] : a;
}

static void join(Tracer *t, Path *a, Path *b) {
  NodeId mask = telling_apart(t->graph, a->mask, b->mask);
  for (size_t i = 0; i < a->stack.count; i++)
    a->stack.items[i] = select_value(t, mask, a->stack.items[i], b->stack.items[i]);
  array_each(cell, &a->cells) {
    cell->value = select_value(t, mask, cell->value, find_cell(b, cell->table, cell->key)->value);
  }
  for (int field = 0; field < FIELDS_MAX; field++)
    a->fields[field] = graph_select(t->graph, mask, a->fields[field], b->fields[field]);
  a->draws = graph_select(t->graph, mask, a->draws, b->draws);
  a->mask = graph_or(t->graph, a->mask, b->mask);
  drop_path(t, b);
}

// The newest paths join first, as the innermost branches do, so that their masks simplify.
static void join_due_paths(Tracer *t) {
  array_each(path, &t->paths) {
    if (!(*path)->is_due) continue;
    if ((*path)->frames.count) forget_dead_registers(t, *path);
    forget_dead_tables(*path);
    rename_tables(*path);
  }
  for (size_t late = t->paths.count - 1; late > 0; late--) {
    Path *b = t->paths.items[late];
    for (size_t early = late; b->is_due && early-- > 0;) {
      Path *a = t->paths.items[early];
      if (!a->is_due || !can_join(t, a, b)) continue;
      join(t, a, b);
      break;
    }
  }
}

// All paths at the hindmost place take one step before any takes two. That keeps those that cannot
// join in the same turn of a loop.
static void start_round(Tracer *t) {
  const Path *hindmost = t->paths.items[0];
  array_each(path, &t->paths) {
    if (compare_places(*path, hindmost) < 0) hindmost = *path;
  }
  int due = 0;
  array_each(path, &t->paths) due += (*path)->is_due = compare_places(*path, hindmost) == 0;
  if (due > 1) join_due_paths(t);
  // Only faults are elsewhere now, and what is computed for them is thrown away.
  if (t->paths.count == 1) t->paths.items[0]->mask = NODE_TRUE;
}

static Path *first_due(const Tracer *t) {
  array_each(path, &t->paths) {
    if ((*path)->is_due) return *path;
  }
  return NULL;
}

Path *next_path(Tracer *t) {
  if (!first_due(t)) start_round(t);
  Path *path = first_due(t);
  if (!path || !path->frames.count) return NULL;
  path->is_due = false;
  return path;
}
