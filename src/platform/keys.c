#include "platform/keys.h"

#include <ctype.h>
#include <string.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

static const char *const names[GLFW_KEY_LAST + 1] = {
    [GLFW_KEY_SPACE] = "space",
    [GLFW_KEY_ESCAPE] = "escape",
    [GLFW_KEY_ENTER] = "enter",
    [GLFW_KEY_KP_ENTER] = "enter",
    [GLFW_KEY_TAB] = "tab",
    [GLFW_KEY_BACKSPACE] = "backspace",
    [GLFW_KEY_INSERT] = "insert",
    [GLFW_KEY_DELETE] = "delete",
    [GLFW_KEY_RIGHT] = "right",
    [GLFW_KEY_LEFT] = "left",
    [GLFW_KEY_DOWN] = "down",
    [GLFW_KEY_UP] = "up",
    [GLFW_KEY_PAGE_UP] = "page_up",
    [GLFW_KEY_PAGE_DOWN] = "page_down",
    [GLFW_KEY_HOME] = "home",
    [GLFW_KEY_END] = "end",
    [GLFW_KEY_LEFT_SHIFT] = "left_shift",
    [GLFW_KEY_RIGHT_SHIFT] = "right_shift",
    [GLFW_KEY_LEFT_CONTROL] = "left_control",
    [GLFW_KEY_RIGHT_CONTROL] = "right_control",
    [GLFW_KEY_LEFT_ALT] = "left_alt",
    [GLFW_KEY_RIGHT_ALT] = "right_alt",
};

static const char *const function_keys[] = {"f1", "f2", "f3", "f4",  "f5",  "f6",
                                            "f7", "f8", "f9", "f10", "f11", "f12"};

bool key_is_known(Spelling *spelling) {
  static const char letters[] =
      "a\0b\0c\0d\0e\0f\0g\0h\0i\0j\0k\0l\0m\0n\0o\0p\0q\0r\0s\0t\0u\0v\0w\0x\0y\0z";
  unsigned char first = (unsigned char)*spelling->typed;
  if (first > 127 || (strlen(spelling->typed) == 1 && isgraph(first) && !isupper(first)))
    return true;
  for (int key = 0; key <= GLFW_KEY_LAST; key++)
    if (names[key]) spelling_offer(spelling, names[key]);
  for (int i = 0; i < 12; i++) spelling_offer(spelling, function_keys[i]);
  for (int i = 0; i < 26; i++) spelling_offer(spelling, letters + 2 * i);
  return strcmp(spelling->nearest, spelling->typed) == 0;
}

const char *key_name(int key, int scancode) {
  if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F12) return function_keys[key - GLFW_KEY_F1];
  return key >= 0 && names[key] ? names[key] : glfwGetKeyName(key, scancode);
}
