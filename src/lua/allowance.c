#include "lua/allowance.h"

#include "lua/errors.h"
#include "lua/runtime.h"

// A block that may be a stack on the move, while which the stack cannot be looked at.
static bool may_be_stack(const void *block, size_t size) { return block && size < 20U << 20; }

static void note_place(Allowance *allowance, lua_State *L) {
  lua_Debug frame;
  if (find_user_frame(L, &frame))
    snprintf(allowance->place, sizeof allowance->place, "%s:%d", frame.short_src,
             frame.currentline);
}

// The limit holds only while a script runs: elsewhere there is nothing to catch the error.
static void *reallocate(void *context, void *block, size_t old_size, size_t size) {
  Runtime *runtime = context;
  Allowance *allowance = &runtime->allowance;
  lua_State *running = runtime->host->running;
  size_t others = allowance->used - (block ? old_size : 0);
  if (!size) {
    free(block);
    allowance->used = others;
    return NULL;
  }
  bool refused = running && others + size > MAX(allowance->most, allowance->used);
  void *moved = refused ? NULL : realloc(block, size);
  if (moved) return allowance->used = others + size, moved;
  allowance->refused = refused;
  *allowance->place = '\0';
  if (running && !may_be_stack(block, size)) note_place(allowance, running);
  return NULL;
}

void allowance_open(lua_State *L) {
  Runtime *runtime = runtime_of(L);
  size_t megabytes =
      runtime->host->settings.sandbox ? SANDBOX_LUA_MEGABYTES_MAX : LUA_MEGABYTES_MAX;
  runtime->allowance.most = megabytes << 20;
  runtime->allowance.used = (size_t)lua_gc(L, LUA_GCCOUNT) * 1024 + (size_t)lua_gc(L, LUA_GCCOUNTB);
  lua_setallocf(L, reallocate, runtime);
}

bool allowance_explain(lua_State *L, Error *error) {
  const Runtime *runtime = runtime_of(L);
  const Allowance *allowance = &runtime->allowance;
  const char *place = *allowance->place ? allowance->place : runtime->path;
  if (!allowance->refused) return fail(error, "%s: not enough memory", place);
  return fail(error, "%s: not enough memory: Lua can have at most %zu MB", place,
              allowance->most >> 20);
}
