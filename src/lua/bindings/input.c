// Asking about the window, the keyboard and the mouse.
#include "lua/bindings/bindings.h"
#include "platform/keys.h"

static int size(lua_State *L) {
  const Host *host = runtime_of(L)->host;
  lua_pushinteger(L, host->settings.width);
  lua_pushinteger(L, host->settings.height);
  lua_pushnumber(L, host->scale);
  return 3;
}

static int mouse(lua_State *L) {
  lua_pushnumber(L, runtime_of(L)->host->mouse_x);
  lua_pushnumber(L, runtime_of(L)->host->mouse_y);
  return 2;
}

static int key_down(lua_State *L) {
  Spelling spelling = {.typed = luaL_checkstring(L, 1)};
  runtime_of(L)->polls_keys = true;
  if (!key_is_known(&spelling)) raise_unknown(L, "the keyboard", "key", &spelling);
  lua_pushboolean(L, host_is_held(runtime_of(L)->host, spelling.typed, false));
  return 1;
}

static int mouse_down(lua_State *L) {
  static const char *const buttons[] = {"left", "right", "middle", NULL};
  const Access *access = ARGUMENT(L, "fx.mouse_down", "button", .choices = buttons);
  runtime_of(L)->polls_mouse = true;
  const char *button = buttons[lua_isnoneornil(L, 1) ? 0 : read_choice(access, 1)];
  lua_pushboolean(L, host_is_held(runtime_of(L)->host, button, true));
  return 1;
}

const Binding input_functions[] = {
    {"size", size, "", "The picture's width and height in pixels, and the display's scale.", 3},
    {"mouse", mouse, "", "The pointer's x and y, in pixels from the top left.", 2},
    {"mouse_down", mouse_down, "button", "Whether a button (default \"left\") is held.", 1},
    {"key_down", key_down, "key", "Whether a key is held.", 1},
    {0},
};
