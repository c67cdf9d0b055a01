// A steady frame allocates nothing. The linker sends the engine's own calls here, and not those of
// the driver.
#include "lua/runtime.h"
#include "platform/headless.h"
#include "unit.h"

static size_t allocations;

// NOLINTBEGIN(bugprone-reserved-identifier)
#define COUNT_CALLS(name, parameters, arguments)                                                   \
  void *__real_##name parameters;                                                                  \
  void *__wrap_##name parameters { return allocations++, __real_##name arguments; }

COUNT_CALLS(malloc, (size_t size), (size))
COUNT_CALLS(calloc, (size_t count, size_t size), (count, size))
COUNT_CALLS(realloc, (void *old, size_t size), (old, size))
COUNT_CALLS(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
// NOLINTEND(bugprone-reserved-identifier)

static const char script[] =
    "fx.world { bloom = 0.2 } fx.terrain { size = 32 } fx.water { size = 32 }\n"
    "local lamp, sprite = fx.light { y = 2 }, fx.sprite { color = '#fff8' }\n"
    "local child = fx.emitter { life = 0.2 }\n"
    "fx.emitter { rate = 600, life = 0.5, spread = 1, on_death = { emitter = child }, trail = "
    "true,\n"
    "  light = true, update = fx.rules.turbulence {} }\n"
    "fx.emitter { rate = 600, path = function(p, t) p.y = t end }\n"
    "function fx.update(_, t) lamp.x, sprite.x = math.sin(t), t end";

static void run_frames(Runtime *runtime, int count) {
  Error error;
  for (int i = 0; i < count; i++)
    if (!runtime_step(runtime, 1.0 / 60, runtime->scene.time + 1.0 / 60, &error) ||
        !runtime_draw(runtime, runtime_canvas(runtime), &error))
      fail_msg("%s", error.message);
}

static long lua_bytes(lua_State *L) {
  return lua_gc(L, LUA_GCCOUNT) * 1024L + lua_gc(L, LUA_GCCOUNTB);
}

static void a_steady_frame_allocates_nothing(void **unused) {
  (void)unused;
  Error error;
  Host host;
  HostSettings settings = {.width = 32, .height = 32, .threads = 1, .fps = 60};
  Headless *context = headless_open(&error);
  assert_true(context && host_init(&host, &settings, (Listener){0}, &error) &&
              file_write("steady.lua", write_string, script, &error));
  Runtime *runtime = runtime_open(&host, "steady.lua", &error);
  if (!runtime) abort();
  lua_gc(runtime->L, LUA_GCSTOP);
  run_frames(runtime, 120);
  size_t before = allocations;
  long bytes = lua_bytes(runtime->L);
  run_frames(runtime, 120);
  assert_true(before > 0 && host.last_frame.particles > 900);
  assert_int_equal(allocations, before);
  assert_int_equal(lua_bytes(runtime->L), bytes);
  runtime_close(runtime);
  host_free(&host);
  headless_close(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_steady_frame_allocates_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
