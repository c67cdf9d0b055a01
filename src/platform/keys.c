#include "platform/keys.h"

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

const char *key_name(int key, int scancode) {
  static const char *const function_keys[] = {"f1", "f2", "f3", "f4",  "f5",  "f6",
                                              "f7", "f8", "f9", "f10", "f11", "f12"};
  if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F12) return function_keys[key - GLFW_KEY_F1];
  return key >= 0 && names[key] ? names[key] : glfwGetKeyName(key, scancode);
}
