// Reloading leaves nothing behind, in memory or on the GPU.
#include <glad/gl.h>
#include <malloc.h>
#include <unistd.h>

#include "lua/reload.h"
#include "platform/headless.h"
#include "unit.h"

static const char scene[] =
    "local n = %d\n"
    "local heights = fx.image { width = 32, paint = function(x) return (x + n // 4) %% 32 / 32 end "
    "}\n"
    "heights:save 'heights.png'\n"
    "fx.param('wind', 1)\n"
    "fx.state.runs = { n }\n"
    "fx.light { shadows = true }\n"
    "fx.sprite { material = fx.material { height_map = 'heights.png' } }\n"
    "fx.sprite { material = fx.material { shape = 'sphere', ior = 1.5 } }\n"
    "fx.sprite { material = fx.material { shader = 'a.glsl', uniforms = { mask = heights } } }\n"
    "fx.emitter { name = 'a', rate = 99, life = 0.1, update = function(p) p.x = wind * n end }\n"
    "%s\n";
static const char shader[] = "uniform sampler2D mask; void surface(inout Surface s) { s.alpha = "
                             "%d.0 * texture(mask, s.uv).r; }";
static const char *const faults[] = {"= =", "fx.screenshot() error 'late'",
                                     "fx.texture 'absent.png'"};

static void save(int round) {
  FILE *file = fopen("scene.lua", "w");
  fprintf(file, scene, round, round % 3 == 2 ? faults[round / 3 % 3] : "");
  fclose(file);
  file = fopen("a.glsl", "w");
  fprintf(file, shader, round / 300);
  fclose(file);
}

// Asks OpenGL about every name that it can have handed out.
static int count_gl_objects(void) {
  int count = 0;
  for (GLuint name = 1; name < 100000; name++)
    count += glIsTexture(name) + glIsBuffer(name) + glIsFramebuffer(name) + glIsSampler(name) +
             glIsVertexArray(name) + glIsProgram(name) + glIsShader(name);
  return count;
}

static size_t memory_in_use(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

static Runtime *reload_many(Runtime *runtime, int first, int end) {
  Error error;
  for (int round = first; round < end; round++) {
    save(round);
    Runtime *next = runtime_successor(runtime, RERUN_SAVED, &error);
    assert_true((next == NULL) == (round % 3 == 2));
    if (next) {
      runtime_resume(next, runtime);
      runtime_retire(runtime);
      runtime = next;
    }
    assert_true(runtime_step(runtime, 0.02, runtime->scene.time + 0.02, &error));
    assert_true(runtime_draw(runtime, runtime_canvas(runtime), &error));
  }
  return runtime;
}

static void five_hundred_reloads_leave_nothing(void **state) {
  (void)state;
  char folder[] = "reload-XXXXXX";
  assert_true(mkdtemp(folder) && chdir(folder) == 0);
  Error error;
  Host host;
  HostSettings settings = {.width = 16, .height = 16, .threads = 1, .fps = 60, .live = true};
  Headless *context = headless_open(&error);
  assert_true(context && host_init(&host, &settings, (Listener){0}, &error));
  Runtime *runtime = reload_many(runtime_create(&host, "scene.lua", NULL, &error), 0, 10);
  int objects = count_gl_objects();
  // The driver's own tables grow in a few steps. A leak would set a new high in every stretch.
  size_t memory = memory_in_use(), highest = memory;
  int grown = 0;
  for (int round = 10; round < 500; round += 36) {

    runtime = reload_many(runtime, round, round + 36);
    grown += memory_in_use() > highest + 2048;
    highest = MAX(highest, memory_in_use());
  }
  assert_in_range(grown, 0, 7);
  print_message("GL objects %d, then %d; memory %zu, then %zu\n", objects, count_gl_objects(),
                memory, memory_in_use());
  assert_int_equal(count_gl_objects(), objects);
  assert_true(memory_in_use() <= memory + memory / 8);
  runtime_close(runtime);
  host_free(&host);
  headless_close(context);
  remove("scene.lua"), remove("a.glsl"), remove("heights.png");
  assert_true(chdir("..") == 0 && rmdir(folder) == 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(five_hundred_reloads_leave_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
