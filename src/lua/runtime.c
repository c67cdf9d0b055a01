#include "lua/runtime.h"

#include <lualib.h>

#include "lua/console.h"
#include "lua/errors.h"
#include "lua/interrupt.h"
#include "lua/loader.h"
#include "lua/module.h"
#include "lua/rules/rule.h"
#include "lua/sandbox.h"
#include "scene/stepping.h"

static void set_arguments(lua_State *L, const Runtime *runtime) {
  const HostSettings *settings = &runtime->host->settings;
  lua_newtable(L);
  for (int i = 0; i <= settings->argument_count; i++) {
    lua_pushstring(L, i ? settings->arguments[i - 1] : runtime->path);
    lua_rawseti(L, -2, i);
  }
  lua_setglobal(L, "arg");
}

static int print(lua_State *L) {
  const Listener *listener = &runtime_of(L)->host->listener;
  int count = lua_gettop(L);
  luaL_Buffer line;
  luaL_buffinit(L, &line);
  for (int i = 1; i <= count; i++) {
    if (i > 1) luaL_addchar(&line, '\t');
    luaL_tolstring(L, i, NULL);
    luaL_addvalue(&line);
  }
  luaL_addchar(&line, '\n');
  listener->print(listener->context, luaL_buffaddr(&line), luaL_bufflen(&line));
  return 0;
}

static int open_libraries(lua_State *L) {
  luaL_openlibs(L);
  lua_register(L, "print", print);
  loader_open(L);
  module_open(L);
  set_arguments(L, runtime_of(L));
  const HostSettings *settings = &runtime_of(L)->host->settings;
  if (settings->live || settings->sandbox) interrupt_open(L);
  if (settings->live) console_open(L);
  if (settings->sandbox) sandbox_open(L);
  return 0;
}

bool runtime_load(Runtime *runtime, Error *error) {
  lua_State *L = runtime->L;
  const HostSettings *settings = &runtime->host->settings;
  if (!load_script(L, runtime->path, true, error)) return false;
  if (!lua_checkstack(L, settings->argument_count + LUA_MINSTACK))
    return fail(error, "too many arguments");
  for (int i = 0; i < settings->argument_count; i++) lua_pushstring(L, settings->arguments[i]);
  runtime->loaded = call_protected(L, settings->argument_count, 0, error);
  runtime->scripted_camera = runtime->scene.camera;
  return runtime->loaded;
}

bool runtime_tolerates(Runtime *runtime, const char *what, const Error *error) {
  const Listener *listener = &runtime->host->listener;
  // When it is the caller that is being stopped, this is only where the stop happened to land.
  if (!runtime->loaded || !listener->fault || runtime->host->stop_reason) return false;
  listener->fault(listener->context, what, error->message);
  return true;
}

bool runtime_has_suspended(const Runtime *runtime) {
  array_each(emitter, &runtime->scene.emitters) {
    const SystemSettings *system = &(*emitter)->settings.system;
    if (rule_is_suspended(system->spawn) || rule_is_suspended(system->update)) return true;
  }
  return runtime->suspended;
}

// The arguments are on the stack, with the callback or nil below them.
static bool call_back(Runtime *runtime, int callback, int arguments, Error *error) {
  lua_State *L = runtime->active;
  if (lua_isnil(L, -arguments - 1) || runtime->suspended >> callback & 1) {
    lua_pop(L, arguments + 1);
    return true;
  }
  Stage before = meter_switch(&runtime->host->meter, STAGE_SCRIPT);
  bool done = call_protected(L, arguments, 0, error);
  meter_switch(&runtime->host->meter, before);
  if (done) return true;
  char name[32];
  snprintf(name, sizeof name, "fx.%s", callbacks[callback].name);
  if (!runtime_tolerates(runtime, name, error)) return false;
  runtime->suspended |= 1U << callback;
  return true;
}

// A tween or timeline that fails has already been dropped, so the others can go on.
static bool advance_timelines(Runtime *runtime, double dt, Error *error) {
  Stage before = meter_switch(&runtime->host->meter, STAGE_SCRIPT);
  push_timelines(runtime->active);
  lua_pushnumber(runtime->active, dt);
  bool done = call_protected(runtime->active, 1, 0, error) ||
              runtime_tolerates(runtime, "the timeline", error);
  meter_switch(&runtime->host->meter, before);
  return done;
}

static bool call_update(Runtime *runtime, double dt, Error *error) {
  if (!advance_timelines(runtime, dt, error)) return false;
  push_callback(runtime->active, CALLBACK_UPDATE);
  lua_pushnumber(runtime->active, dt);
  lua_pushnumber(runtime->active, runtime->scene.time);
  return call_back(runtime, CALLBACK_UPDATE, 2, error);
}

bool runtime_start(Runtime *runtime, Error *error) {
  runtime->stepping = true;
  bool done = call_update(runtime, 0, error);
  runtime->stepping = false;
  scene_settle(&runtime->scene);
  return done && runtime_get_ready(runtime, error);
}

Runtime *runtime_create(Host *host, const char *path, const Renderer *sibling, Error *error) {
  lua_State *L = luaL_newstate();
  if (!L) return fail(error, "not enough memory for Lua"), NULL;
  Runtime *runtime = allocate_aligned(sizeof(Runtime));
  *(Runtime **)lua_getextraspace(L) = runtime;
  runtime->L = runtime->active = L;
  runtime->host = host;
  runtime->renderer = renderer_create(&host->meter, sibling);
  runtime->seek = -1;
  runtime->path = duplicate_text(path);
  runtime->folder = path_folder(path);
  scene_init(&runtime->scene, host->settings.seed, host->workers);
  allowance_open(L);
  lua_pushcfunction(L, open_libraries);
  if (call_protected(L, 0, 0, error)) return runtime;
  runtime_close(runtime);
  return NULL;
}

Runtime *runtime_open(Host *host, const char *path, Error *error) {
  Runtime *runtime = runtime_create(host, path, NULL, error);
  if (runtime && runtime_load(runtime, error) && runtime_start(runtime, error)) return runtime;
  runtime_close(runtime);
  return NULL;
}

void runtime_close(Runtime *runtime) {
  if (!runtime) return;
  runtime->stepping = true; // a finaliser must not run rules that have been collected before it
  lua_close(runtime->L);
  scene_free(&runtime->scene);
  renderer_destroy(runtime->renderer);
  params_free(&runtime->params);
  free(runtime->path);
  free(runtime->folder);
  free(runtime);
}

bool runtime_step(Runtime *runtime, double dt, double time, Error *error) {
  if (runtime->stepping || runtime->dice)
    return fail(error, "fx.step cannot be called from fx.update or from a rule");
  runtime->stepping = true;
  runtime->scene.time = time;
  bool done = call_update(runtime, dt, error) &&
              scene_advance(&runtime->scene, dt, &runtime->host->meter, error);
  runtime->stepping = false;
  return done;
}

bool runtime_step_towards(Runtime *runtime, double time, Error *error) {
  double fps = runtime->host->settings.fps, now = runtime->scene.time;
  double frame = floor(now * fps + 1e-6), next = (frame + 1) / fps;
  bool whole = fabs(now * fps - frame) < 1e-6 && (time - next) * fps > -1e-6;
  if ((time - next) * fps < 1e-6) next = time;
  return runtime_step(runtime, whole ? 1 / fps : next - now, next, error);
}

static int push_event(lua_State *L, const Event *event) {
  int top = lua_gettop(L);
  bool is_key = event->type <= EVENT_TEXT;
  if (event->type == EVENT_RESIZED) {
    lua_pushinteger(L, (lua_Integer)event->x);
    lua_pushinteger(L, (lua_Integer)event->y);
  } else if (!is_key) {
    lua_pushnumber(L, event->x);
    lua_pushnumber(L, event->y);
  }
  if (*event->name) lua_pushstring(L, event->name);
  if (event->type == EVENT_KEY_PRESSED) lua_pushboolean(L, event->repeated);
  return lua_gettop(L) - top;
}

bool runtime_send(Runtime *runtime, const Event *event, Error *error) {
  push_callback(runtime->L, (int)event->type);
  return call_back(runtime, (int)event->type, push_event(runtime->L, event), error);
}

bool runtime_listens(Runtime *runtime, EventType type) {
  push_callback(runtime->L, (int)type);
  bool listens = !lua_isnil(runtime->L, -1);
  lua_pop(runtime->L, 1);
  return listens;
}

Canvas runtime_canvas(const Runtime *runtime) {
  const HostSettings *settings = &runtime->host->settings;
  return (Canvas){settings->width, settings->height, .transparent = settings->transparent};
}

bool runtime_get_ready(Runtime *runtime, Error *error) {
  bool was_stepping = runtime->stepping;
  runtime->stepping = true;
  bool done = scene_get_ready(&runtime->scene, &runtime->host->meter, error);
  runtime->stepping = was_stepping;
  return done;
}

bool runtime_draw(Runtime *runtime, Canvas canvas, Error *error) {
  if (!runtime_get_ready(runtime, error) ||
      !renderer_draw(runtime->renderer, &runtime->scene, canvas, error))
    return false;
  renderer_wait(runtime->renderer);
  runtime->host->last_frame = meter_take(&runtime->host->meter);
  return true;
}

Image *runtime_capture(Runtime *runtime, Canvas canvas, Error *error) {
  return runtime_draw(runtime, canvas, error) ? renderer_read(runtime->renderer, error) : NULL;
}
