// The clock, drawing on demand, and finding things.
#include <string.h>

#include "lua/bindings/bindings.h"
#include "lua/interrupt.h"
#include "lua/loader.h"

static int step(lua_State *L) {
  Runtime *runtime = runtime_of(L);
  read_number(ARGUMENT(L, "fx.step", "dt", BETWEEN(0, 1e7)), 1);
  if (runtime->host->muted) return 0;
  double dt = lua_tonumber(L, 1);
  lua_State *outer = runtime->active;
  Error error;
  runtime->active = L;
  bool done = runtime_step(runtime, dt, runtime->scene.time + dt, &error);
  runtime->active = outer;
  if (!done) raise_failure(L, &error);
  return 0;
}

static void step_until(lua_State *L, double time) {
  Runtime *runtime = runtime_of(L);
  lua_State *outer = runtime->active;
  Error error;
  while (runtime->scene.time < time) {
    interrupt_check(L);
    runtime->active = L;
    bool done = runtime_step_towards(runtime, time, &error);
    runtime->active = outer;
    if (!done) raise_failure(L, &error);
  }
}

// Going back means running the script again, which has to wait until this one has returned.
static int seek(lua_State *L) {
  Runtime *runtime = runtime_of(L);
  read_number(ARGUMENT(L, "fx.seek", "time", BETWEEN(0, 1e7)), 1);
  if (runtime->host->muted) return 0;
  double time = lua_tonumber(L, 1);
  if (time >= runtime->scene.time && !runtime->stepping && !runtime->dice && runtime->seek < 0)
    step_until(L, time);
  else if (runtime->loaded && runtime->host->settings.live)
    runtime->seek = time;
  else
    raise_at_caller(L,
                    "fx.seek can go back, or be called from fx.update, only while a scene plays");
  return 0;
}

static const Property screenshot_keys[] = {
    {"width", &type_integer, offsetof(Canvas, width), BETWEEN(1, IMAGE_SIDE_MAX)},
    {"height", &type_integer, offsetof(Canvas, height), BETWEEN(1, IMAGE_SIDE_MAX)},
    {"transparent", &type_boolean, offsetof(Canvas, transparent), .mutability = CHANGEABLE},
    {"supersample", &type_integer, offsetof(Canvas, supersample), BETWEEN(1, SUPERSAMPLE_MAX)},
    {"pass", &type_choice, offsetof(Canvas, content), .choices = content_names},
    {"depth_range", &type_range, offsetof(Canvas, depth_range), .mutability = CHANGEABLE},
    {0},
};

static int screenshot(lua_State *L) {
  Runtime *runtime = runtime_of(L);
  if (runtime->dice) raise_at_caller(L, "fx.screenshot cannot be called from a rule");
  lua_settop(L, 2);
  bool saves = !lua_isnil(L, 1) && !lua_istable(L, 1);
  const char *path = saves ? push_scene_path(L, 1) : NULL;
  Canvas canvas = runtime_canvas(runtime);
  Error error;
  read_keys(L, lua_istable(L, 1) ? 1 : 2, "screenshot", screenshot_keys, &canvas, true);
  if (MAX(canvas.width, canvas.height) * canvas.supersample > IMAGE_SIDE_MAX)
    raise_at_caller(L, "screenshot: a side times 'supersample' can be at most %d", IMAGE_SIDE_MAX);
  push_empty_handle(L, &image_class);
  lua_State *outer = runtime->active;
  runtime->active = L;
  Image *image = runtime_capture(runtime, canvas, &error);
  runtime->active = outer;
  fill_image_handle(L, lua_gettop(L), image, &error);
  if (path) save_scene_image(L, image, path);
  return 1;
}

static int time_now(lua_State *L) {
  lua_pushnumber(L, scene_of(L)->time);
  return 1;
}

static int pause_clock(lua_State *L) {
  return runtime_of(L)->host->paused |= !runtime_of(L)->host->muted, 0;
}

static int quit(lua_State *L) {
  return runtime_of(L)->host->quitting |= !runtime_of(L)->host->muted, 0;
}

static int resume(lua_State *L) {
  Runtime *runtime = runtime_of(L);
  runtime->host->paused &= runtime->host->muted;
  runtime->suspended = 0;
  runtime->pardons++;
  return 0;
}

static int is_paused(lua_State *L) {
  lua_pushboolean(L, runtime_of(L)->host->paused);
  return 1;
}

static bool is_named(const char *own, const char *name) { return own && strcmp(own, name) == 0; }

static Sprite *oldest_sprite_named(const Sprites *sprites, const char *name) {
  Sprite *found = NULL;
  array_each(sprite, &sprites->slots) {
    if (*sprite && is_named((*sprite)->settings.name, name) &&
        (!found || (*sprite)->serial < found->serial))
      found = *sprite;
  }
  return found;
}

static int find(lua_State *L) {
  const Scene *scene = scene_of(L);
  const char *name = luaL_checkstring(L, 1);
  array_each(emitter, &scene->emitters) {
    if ((*emitter)->member.scene && is_named((*emitter)->settings.name, name))
      return push_object(L, &emitter_class, *emitter), 1;
  }
  array_each(light, &scene->lights) {
    if (is_named((*light)->settings.name, name)) return push_object(L, &light_class, *light), 1;
  }
  push_object(L, &sprite_class, oldest_sprite_named(&scene->sprites, name));
  return 1;
}

static void set_count(lua_State *L, const char *name, size_t count) {
  lua_pushinteger(L, (lua_Integer)count);
  lua_setfield(L, -2, name);
}

static int stats(lua_State *L) {
  const Stats *frame = &runtime_of(L)->host->last_frame;
  lua_newtable(L);
  set_count(L, "draw_calls", frame->draw_calls);
  set_count(L, "sprites", frame->sprites);
  set_count(L, "particles", frame->particles);
  set_count(L, "uploaded_bytes", frame->uploaded_bytes);
  lua_newtable(L);
  for (int stage = 0; stage < STAGE_COUNT; stage++) {
    lua_pushnumber(L, frame->seconds[stage]);
    lua_setfield(L, -2, stage_names[stage]);
  }
  lua_setfield(L, -2, "seconds");
  return 1;
}

const Binding control_functions[] = {
    {"step", step, "dt", "Advances one step now, without drawing.", 0},
    {"screenshot", screenshot, "path, keys",
     "Draws now, saves to `path` if given, and returns the image. Keys: width, height, "
     "transparent, supersample, pass, depth_range.",
     0},
    {"time", time_now, "", "The scene's clock, in seconds.", 1},
    {"pause", pause_clock, "", "Stops the clock of a scene that is playing.", 0},
    {"resume", resume, "", "Starts it again, and whatever an error has suspended.", 0},
    {"seek", seek, "time", "Steps to that time. To go back, it plays the scene again.", 0},
    {"paused", is_paused, "", "Whether the clock is stopped.", 1},
    {"quit", quit, "", "Ends the program after this frame.", 0},
    {"find", find, "name", "The emitter, light or sprite of that name, or nil.", 1},
    {"stats", stats, "", "Counts and stage times of the last drawn frame.", 0},
    {0},
};
