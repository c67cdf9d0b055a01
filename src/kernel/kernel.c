#include "kernel/kernel.h"

typedef struct NodePlan {
  NodeId last_use; // NO_NODE if dead
  bool varies;
  int target;
} NodePlan;

typedef struct Scheduler {
  Kernel *kernel;
  const Graph *graph;
  NodePlan *plans;
  Array(int) spare[2]; // registers to reuse: narrow, wide
} Scheduler;

enum { USED_AT_THE_END = INT32_MAX };

// Stores happen one after another, so none may read straight from a column: it could be one that
// an earlier store has already changed.
static void detach_stores(Graph *graph) {
  array_each(store, &graph->stores) {
    if (graph_node(graph, store->value).op == K_COLUMN)
      store->value = graph_unary(graph, K_COPY, store->value);
  }
}

static void find_last_uses(const Graph *graph, NodePlan *plans) {
  array_each(store, &graph->stores) plans[store->value].last_use = USED_AT_THE_END;
  if (graph->fault != NODE_FALSE) plans[graph->fault].last_use = USED_AT_THE_END;
  for (NodeId id = (NodeId)graph->nodes.count - 1; id > NO_NODE; id--) {
    if (!plans[id].last_use) continue;
    Node node = graph_node(graph, id);
    for (int i = 0; i < 3; i++)
      if (!plans[node.operands[i]].last_use) plans[node.operands[i]].last_use = id;
  }
}

static int new_register(Kernel *kernel, size_t size) {
  array_push(&kernel->register_sizes, size);
  return (int)kernel->register_sizes.count - 1;
}

static int take_register(Scheduler *scheduler, Node node, bool varies) {
  __typeof__(scheduler->spare[0]) *spare = &scheduler->spare[node.type == LANE_WHOLE];
  if (varies && spare->count) return spare->items[--spare->count];
  return new_register(scheduler->kernel, lane_size(node.type) * KERNEL_BLOCK);
}

static void retire_operands(Scheduler *scheduler, NodeId id) {
  Node node = graph_node(scheduler->graph, id);
  for (int i = 0; i < 3; i++) {
    NodePlan *plan = &scheduler->plans[node.operands[i]];
    Node operand = graph_node(scheduler->graph, node.operands[i]);
    if (plan->last_use != id || !plan->varies || operand.op == K_COLUMN) continue;
    array_push(&scheduler->spare[operand.type == LANE_WHOLE], plan->target);
    plan->last_use = NO_NODE; // so that x * x gives x back once
  }
}

static void schedule_operation(Scheduler *scheduler, NodeId id) {
  Node node = graph_node(scheduler->graph, id);
  NodePlan *plan = &scheduler->plans[id];
  KernelStep step = {.op = node.op};
  for (int i = 0; i < 3; i++) {
    step.operands[i] = scheduler->plans[node.operands[i]].target;
    plan->varies |= scheduler->plans[node.operands[i]].varies;
  }
  step.result = plan->target = take_register(scheduler, node, plan->varies);
  KernelSteps *steps = plan->varies ? &scheduler->kernel->body : &scheduler->kernel->setup;
  array_push(steps, step);
  retire_operands(scheduler, id);
}

static void schedule_node(Scheduler *scheduler, NodeId id) {
  Node node = graph_node(scheduler->graph, id);
  NodePlan *plan = &scheduler->plans[id];
  if (node.op == K_COLUMN) {
    plan->varies = true;
    plan->target = new_register(scheduler->kernel, 0);
    array_push(&scheduler->kernel->columns, (KernelLeaf){node, plan->target});
  } else if (node.op == K_CONSTANT || node.op == K_INPUT) {
    plan->target = take_register(scheduler, node, false);
    array_push(&scheduler->kernel->scalars, (KernelLeaf){node, plan->target});
  } else {
    schedule_operation(scheduler, id);
  }
}

void kernel_schedule(Kernel *kernel, Graph *graph) {
  *kernel = (Kernel){0};
  new_register(kernel, 0);
  detach_stores(graph);
  NodePlan *plans = allocate(graph->nodes.count, sizeof(NodePlan));
  Scheduler scheduler = {.kernel = kernel, .graph = graph, .plans = plans};
  find_last_uses(graph, plans);
  for (NodeId id = NO_NODE + 1; id < (NodeId)graph->nodes.count; id++)
    if (plans[id].last_use) schedule_node(&scheduler, id);
  array_each(store, &graph->stores) {
    array_push(&kernel->stores, (KernelStore){store->column, plans[store->value].target});
  }
  kernel->fault = graph->fault == NODE_FALSE ? 0 : plans[graph->fault].target;
  array_free(&scheduler.spare[0]);
  array_free(&scheduler.spare[1]);
  free(plans);
}

void kernel_free(Kernel *kernel) {
  array_free(&kernel->scalars);
  array_free(&kernel->columns);
  array_free(&kernel->setup);
  array_free(&kernel->body);
  array_free(&kernel->stores);
  array_free(&kernel->register_sizes);
}
