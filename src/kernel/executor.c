#include "kernel/executor.h"

#include <math.h>
#include <string.h>

#include "kernel/lanes.h"

// Enough work to be worth waking a thread for, counted in operations on one block.
enum { STEPS_PER_TASK = 8192 };

typedef struct InstructionSet {
  const char *name;
  LaneFunction *const *lanes;
  bool supported;
} InstructionSet;

// One worker's registers.
typedef struct Bench {
  Array(void *) registers;
  unsigned char *storage;
  size_t storage_size;
  bool ready; // for the current run
} Bench;

struct Executor {
  InstructionSet simd;
  Workers *workers;
  const KernelRun *run;
  Bench benches[WORKERS_MAX];
};

static bool choose_simd(const char *wanted, InstructionSet *chosen, Error *error) {
  const InstructionSet sets[] = {
#if defined(__x86_64__)
    {"avx512", lanes_avx512,
     __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512vl")},
    {"avx2", lanes_avx2, __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")},
#endif
    {"baseline", lanes_baseline, true},
  };
  for (size_t i = 0; i < COUNT_OF(sets); i++) {
    *chosen = sets[i];
    if (chosen->supported && (!wanted || strcmp(wanted, chosen->name) == 0)) return true;
  }
  return fail(error, "this processor has no instruction set '%s'; 'baseline' always works", wanted);
}

Executor *executor_create(Workers *workers, const char *simd, Error *error) {
  InstructionSet set;
  if (!choose_simd(simd, &set, error)) return NULL;
  Executor *executor = NEW(Executor);
  executor->simd = set;
  executor->workers = workers;
  return executor;
}

void executor_destroy(Executor *executor) {
  if (!executor) return;
  for (int i = 0; i < WORKERS_MAX; i++) {
    array_free(&executor->benches[i].registers);
    free(executor->benches[i].storage);
  }
  free(executor);
}

const char *executor_simd(const Executor *executor) { return executor->simd.name; }

static void lay_out_registers(Bench *bench, const Kernel *kernel) {
  size_t size = 0;
  array_each(register_size, &kernel->register_sizes) size += *register_size;
  if (size > bench->storage_size || !bench->storage) {
    free(bench->storage);
    bench->storage = allocate_aligned(size);
    bench->storage_size = size;
  }
  bench->registers.count = 0;
  unsigned char *next = bench->storage;
  array_each(register_size, &kernel->register_sizes) {
    array_push(&bench->registers, *register_size ? next : NULL);
    next += *register_size;
  }
}

static void broadcast(void *target, Node node, const KernelInput *inputs) {
  if (node.type == LANE_WHOLE) {
    int64_t value = node.op == K_INPUT ? inputs[node.value].whole : node.value;
    for (int i = 0; i < KERNEL_BLOCK; i++) ((int64_t *)target)[i] = value;
    return;
  }
  uint32_t bits = (uint32_t)node.value;
  if (node.op == K_INPUT) memcpy(&bits, &inputs[node.value].real, sizeof bits);
  for (int i = 0; i < KERNEL_BLOCK; i++) ((uint32_t *)target)[i] = bits;
}

static inline void run_step(LaneFunction *const *lanes, const KernelStep *step, void **registers) {
  lanes[step->op](registers[step->result], registers[step->operands[0]],
                  registers[step->operands[1]], registers[step->operands[2]]);
}

// Between steps the next block is fetched, a line of each column at a time. Otherwise the first
// step to read a column would wait for memory with nothing to do.
static void run_body(LaneFunction *const *lanes, const Kernel *kernel, void **registers) {
  enum { BLOCK_SIZE = KERNEL_BLOCK * sizeof(float) };
  size_t ahead = BLOCK_SIZE;
  array_each(step, &kernel->body) {
    for (size_t i = 0; ahead < 2 * (size_t)BLOCK_SIZE && i < kernel->columns.count; i++)
      __builtin_prefetch((char *)registers[kernel->columns.items[i].target] + ahead);
    ahead += CACHE_LINE;
    run_step(lanes, step, registers);
  }
}

static void set_up(const Executor *executor, Bench *bench) {
  const Kernel *kernel = executor->run->kernel;
  lay_out_registers(bench, kernel);
  array_each(leaf, &kernel->scalars) {
    broadcast(bench->registers.items[leaf->target], leaf->node, executor->run->inputs);
  }
  array_each(step, &kernel->setup) run_step(executor->simd.lanes, step, bench->registers.items);
  bench->ready = true;
}

static bool any_set(const uint32_t *masks, size_t count) {
  uint32_t any = 0;
  for (size_t i = 0; i < count; i++) any |= masks[i];
  return any;
}

// Overflow in single precision can make a NaN where double precision has an answer. One that was
// there before is let through, or its block would be a fault for good.
static bool makes_nan(const Executor *executor, const float *next, const float *old, size_t count) {
  int any;
  executor->simd.lanes[LANES_HAS_NAN](&any, next, NULL, NULL);
  for (size_t i = 0; any && i < count; i++)
    if (isnan(next[i]) && !isnan(old[i])) return true;
  return false;
}

static bool run_block(const Executor *executor, void **registers, size_t first, size_t count) {
  const Kernel *kernel = executor->run->kernel;
  void *const *columns = executor->run->columns;
  array_each(leaf, &kernel->columns) {
    registers[leaf->target] =
        (char *)columns[leaf->node.value] + first * lane_size(leaf->node.type);
  }
  run_body(executor->simd.lanes, kernel, registers);
  if (kernel->fault && any_set(registers[kernel->fault], count)) return false;
  array_each(store, &kernel->stores) {
    const float *old = (float *)columns[store->column] + first;
    if (kernel->doubts_nan && makes_nan(executor, registers[store->source], old, count))
      return false;
  }
  array_each(store, &kernel->stores) {
    float *target = (float *)columns[store->column] + first;
    if (count == KERNEL_BLOCK)
      executor->simd.lanes[K_COPY](target, registers[store->source], NULL, NULL);
    else
      memcpy(target, registers[store->source], count * sizeof(float));
  }
  return true;
}

static void run_blocks(void *context, size_t first, size_t count, int worker) {
  Executor *executor = context;
  const KernelRun *run = executor->run;
  Bench *bench = &executor->benches[worker];
  if (!bench->ready) set_up(executor, bench);
  for (size_t block = first; block < first + count; block++) {
    size_t done = block * KERNEL_BLOCK;
    run->faults->items[block] = !run_block(executor, bench->registers.items, run->first + done,
                                           MIN(run->count - done, KERNEL_BLOCK));
  }
}

void executor_run(Executor *executor, const KernelRun *run) {
  size_t blocks = (run->count + KERNEL_BLOCK - 1) / KERNEL_BLOCK;
  array_resize(run->faults, blocks);
  executor->run = run;
  for (int i = 0; i < workers_count(executor->workers); i++) executor->benches[i].ready = false;
  workers_run(executor->workers, run_blocks, executor, blocks,
              STEPS_PER_TASK / (run->kernel->body.count + 8) + 1);
}
