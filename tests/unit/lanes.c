// The executor's maths, on every instruction set, against the C library in double precision.
#include <math.h>

#include "base/random.h"
#include "kernel/executor.h"
#include "unit.h"

enum { COUNT = 20001, FIRST = 3 };

typedef struct Case {
  KernelOp op;
  double (*unary)(double), (*binary)(double, double);
} Case;

static double floored_modulo(double a, double b) {
  double rest = fmod(a, b);
  return rest * b < 0 ? rest + b : rest;
}

static const Case cases[] = {
    {K_SIN, sin, 0},
    {K_COS, cos, 0},
    {K_TAN, tan, 0},
    {K_ASIN, asin, 0},
    {K_ACOS, acos, 0},
    {K_SINH, sinh, 0},
    {K_COSH, cosh, 0},
    {K_TANH, tanh, 0},
    {K_EXP, exp, 0},
    {K_LOG, log, 0},
    {K_LOG2, log2, 0},
    {K_LOG10, log10, 0},
    {K_SQRT, sqrt, 0},
    {K_FLOOR, floor, 0},
    {K_CEIL, ceil, 0},
    {K_ATAN2, 0, atan2},
    {K_POWER, 0, pow},
    {K_REMAINDER, 0, fmod},
    {K_MODULO, 0, floored_modulo},
};

// Of either sign, from 1e-4 to 80, and now and then whole or special.
static float operand(uint32_t stream) {
  static const float special[] = {0, 1, -1, 2, -3, INFINITY, -INFINITY, NAN, 1e6F, 3e9F};
  uint32_t choice = random_word(stream, 0) % 100;
  if (choice < COUNT_OF(special)) return special[choice];
  return (choice % 2 ? 80.0F : -80.0F) * expf(-13 * random_unit(stream, 1));
}

static void run_operation(Executor *executor, const Case *test, void *const *columns) {
  Graph graph;
  Kernel kernel;
  BlockFaults faults = {0};
  graph_init(&graph);
  NodeId a = graph_column(&graph, LANE_REAL, 0), b = graph_column(&graph, LANE_REAL, 1);
  array_push(&graph.stores, (Store){2, graph_binary(&graph, test->op, a, test->binary ? b : 0)});
  kernel_schedule(&kernel, &graph);
  executor_run(executor, &(KernelRun){&kernel, NULL, columns, FIRST, COUNT - FIRST, &faults});
  array_free(&faults);
  kernel_free(&kernel);
  graph_free(&graph);
}

static void check_case(Executor *executor, const Case *test) {
  static float a[COUNT + KERNEL_BLOCK], b[COUNT + KERNEL_BLOCK], got[COUNT + KERNEL_BLOCK];
  for (uint32_t i = 0; i < COUNT; i++) a[i] = operand(scramble(i)), b[i] = operand(~i);
  run_operation(executor, test, (void *[]){a, b, got});
  assert_true(got[FIRST - 1] == 0 && got[COUNT] == 0);
  for (int i = FIRST; i < COUNT; i++) {
    float want = (float)(test->unary ? test->unary(a[i]) : test->binary(a[i], b[i]));
    bool close = got[i] == want || fabsf(got[i] - want) <= 5e-7F * fabsf(want) + 1e-37F;
    if (!close && !(isnan(want) && isnan(got[i])))
      fail_msg("%s, operation %d of %g and %g: %.9g, not %.9g", executor_simd(executor), test->op,
               a[i], b[i], got[i], want);
  }
}

static void maths_matches_the_c_library(void **state) {
  static const char *const sets[] = {"baseline", "avx2", "avx512"};
  (void)state;
  Workers *workers = workers_create(3);
  for (size_t set = 0; set < COUNT_OF(sets); set++) {
    Executor *executor = executor_create(workers, sets[set], &(Error){0});
    assert_true(executor || set > 0);
    for (size_t i = 0; executor && i < COUNT_OF(cases); i++) check_case(executor, &cases[i]);
    executor_destroy(executor);
  }
  workers_destroy(workers);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(maths_matches_the_c_library)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
