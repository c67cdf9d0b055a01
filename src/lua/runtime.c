#include "lua/runtime.h"

#include <lualib.h>

#include "lua/errors.h"
#include "lua/loader.h"
#include "lua/module.h"

static void set_arguments(lua_State *L, const Runtime *runtime) {
  const HostSettings *settings = &runtime->host->settings;
  lua_newtable(L);
  for (int i = 0; i <= settings->argument_count; i++) {
    lua_pushstring(L, i ? settings->arguments[i - 1] : runtime->path);
    lua_rawseti(L, -2, i);
  }
  lua_setglobal(L, "arg");
}

static int open_libraries(lua_State *L) {
  luaL_openlibs(L);
  loader_open(L);
  module_open(L);
  set_arguments(L, runtime_of(L));
  return 0;
}

static bool run_script(Runtime *runtime, Error *error) {
  lua_State *L = runtime->L;
  const HostSettings *settings = &runtime->host->settings;
  lua_pushcfunction(L, open_libraries);
  if (!call_protected(L, 0, 0, error) || !load_script(L, runtime->path, error)) return false;
  if (!lua_checkstack(L, settings->argument_count + LUA_MINSTACK))
    return fail(error, "too many arguments");
  for (int i = 0; i < settings->argument_count; i++) lua_pushstring(L, settings->arguments[i]);
  return call_protected(L, settings->argument_count, 0, error);
}

// The arguments are on the stack, with the callback or nil below them.
static bool call_back(Runtime *runtime, int arguments, Error *error) {
  lua_State *L = runtime->active;
  if (lua_isnil(L, -arguments - 1)) {
    lua_pop(L, arguments + 1);
    return true;
  }
  Stage before = meter_switch(&runtime->host->meter, STAGE_SCRIPT);
  bool done = call_protected(L, arguments, 0, error);
  meter_switch(&runtime->host->meter, before);
  return done;
}

static bool call_update(Runtime *runtime, double dt, Error *error) {
  push_callback(runtime->active, CALLBACK_UPDATE);
  lua_pushnumber(runtime->active, dt);
  lua_pushnumber(runtime->active, runtime->scene.time);
  return call_back(runtime, 2, error);
}

static bool reach_first_frame(Runtime *runtime, Error *error) {
  runtime->stepping = true;
  bool done = call_update(runtime, 0, error);
  runtime->stepping = false;
  scene_settle(&runtime->scene);
  return done;
}

Runtime *runtime_open(Host *host, const char *path, Error *error) {
  lua_State *L = luaL_newstate();
  if (!L) return fail(error, "not enough memory for Lua"), NULL;
  Runtime *runtime = allocate_aligned(sizeof(Runtime));
  *(Runtime **)lua_getextraspace(L) = runtime;
  runtime->L = runtime->active = L;
  runtime->host = host;
  runtime->renderer = renderer_create(&host->meter);
  runtime->path = duplicate_text(path);
  runtime->folder = path_folder(path);
  scene_init(&runtime->scene, host->settings.seed, host->workers);
  if (run_script(runtime, error) && reach_first_frame(runtime, error)) return runtime;
  runtime_close(runtime);
  return NULL;
}

void runtime_close(Runtime *runtime) {
  if (!runtime) return;
  runtime->stepping = true; // a finaliser must not run rules that have been collected before it
  lua_close(runtime->L);
  scene_free(&runtime->scene);
  renderer_destroy(runtime->renderer);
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

static int push_event(lua_State *L, const Event *event) {
  int top = lua_gettop(L);
  bool is_key = event->type == EVENT_KEY_PRESSED || event->type == EVENT_KEY_RELEASED;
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
  return call_back(runtime, push_event(runtime->L, event), error);
}

Canvas runtime_canvas(const Runtime *runtime) {
  const HostSettings *settings = &runtime->host->settings;
  return (Canvas){settings->width, settings->height, settings->transparent, false};
}

bool runtime_draw(Runtime *runtime, Canvas canvas, Error *error) {
  if (!renderer_draw(runtime->renderer, &runtime->scene, canvas, error)) return false;
  renderer_wait(runtime->renderer);
  runtime->host->last_frame = meter_take(&runtime->host->meter);
  return true;
}

Image *runtime_capture(Runtime *runtime, Canvas canvas, Error *error) {
  return runtime_draw(runtime, canvas, error) ? renderer_read(runtime->renderer, error) : NULL;
}
