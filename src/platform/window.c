#include "platform/window.h"

#include <string.h>

#include "base/text.h"
#include "platform/context.h"
#include "platform/keys.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

struct Window {
  GLFWwindow *handle;
  Array(Event) events;
  size_t events_read;
  double pointer_x, pointer_y; // as of the last event; after a slow frame it is elsewhere by now
  char *title;
  const char *status;
};

static bool is_down(GLFWwindow *handle, int left, int right) {
  return glfwGetKey(handle, left) == GLFW_PRESS || glfwGetKey(handle, right) == GLFW_PRESS;
}

static void post(GLFWwindow *handle, Event event, const char *name) {
  Window *window = glfwGetWindowUserPointer(handle);
  snprintf(event.name, sizeof event.name, "%s", name);
  event.control = is_down(handle, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL) ||
                  is_down(handle, GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER);
  event.alt = is_down(handle, GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT);
  array_push(&window->events, event);
}

// GLFW gives the pointer in the desktop's points, which on some displays are several pixels.
static Event pointer_event(GLFWwindow *handle, EventType type, double x, double y) {
  int points[2], pixels[2];
  glfwGetWindowSize(handle, &points[0], &points[1]);
  glfwGetFramebufferSize(handle, &pixels[0], &pixels[1]);
  return (Event){
      .type = type, .x = x * pixels[0] / MAX(points[0], 1), .y = y * pixels[1] / MAX(points[1], 1)};
}

static void on_key(GLFWwindow *handle, int key, int scancode, int action, int modifiers) {
  const char *name = key_name(key, scancode);
  EventType type = action == GLFW_RELEASE ? EVENT_KEY_RELEASED : EVENT_KEY_PRESSED;
  // With Shift it types the tilde, which Lua needs.
  bool is_console_key = key == GLFW_KEY_GRAVE_ACCENT && !(modifiers & GLFW_MOD_SHIFT);
  if (name || is_console_key)
    post(handle,
         (Event){.type = type, .repeated = action == GLFW_REPEAT, .is_console_key = is_console_key},
         name ? name : "`");
}

static void on_character(GLFWwindow *handle, unsigned character) {
  char text[5];
  utf8_encode(character, text);
  post(handle, (Event){.type = EVENT_TEXT}, text);
}

static void on_button(GLFWwindow *handle, int button, int action, int modifiers) {
  static const char *const names[] = {"left", "right", "middle"};
  (void)modifiers;
  if ((size_t)button >= COUNT_OF(names)) return;
  const Window *window = glfwGetWindowUserPointer(handle);
  EventType type = action == GLFW_PRESS ? EVENT_MOUSE_PRESSED : EVENT_MOUSE_RELEASED;
  post(handle, pointer_event(handle, type, window->pointer_x, window->pointer_y), names[button]);
}

static void on_move(GLFWwindow *handle, double x, double y) {
  Window *window = glfwGetWindowUserPointer(handle);
  window->pointer_x = x;
  window->pointer_y = y;
  post(handle, pointer_event(handle, EVENT_MOUSE_MOVED, x, y), "");
}

static void on_wheel(GLFWwindow *handle, double x, double y) {
  post(handle, (Event){.type = EVENT_MOUSE_WHEEL, .x = x, .y = y}, "");
}

static void on_resize(GLFWwindow *handle, int width, int height) {
  float scale;
  glfwGetWindowContentScale(handle, &scale, NULL);
  if (width > 0 && height > 0)
    post(handle, (Event){.type = EVENT_RESIZED, .x = width, .y = height, .scale = scale}, "");
}

static void listen_to(Window *window) {
  int width, height;
  glfwSetWindowUserPointer(window->handle, window);
  glfwGetCursorPos(window->handle, &window->pointer_x, &window->pointer_y);
  glfwSetKeyCallback(window->handle, on_key);
  glfwSetCharCallback(window->handle, on_character);
  glfwSetMouseButtonCallback(window->handle, on_button);
  glfwSetCursorPosCallback(window->handle, on_move);
  glfwSetScrollCallback(window->handle, on_wheel);
  glfwSetFramebufferSizeCallback(window->handle, on_resize);
  glfwGetFramebufferSize(window->handle, &width, &height);
  on_resize(window->handle, MAX(width, 1), MAX(height, 1));
}

static GLFWwindow *create_with_core_context(const char *title, int width, int height) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, NEEDED_GL_MAJOR);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, NEEDED_GL_MINOR);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_VISIBLE, title != NULL);
  return glfwCreateWindow(width, height, title ? title : "", NULL, NULL);
}

// Opens a context of any version, to tell the user what there is.
static void explain_failure(Error *error) {
  const char *description = NULL;
  Error found;
  glfwGetError(&description);
  fail(&found, "no driver that can open a window (%s)", description ? description : "no reason");
  glfwDefaultWindowHints();
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  GLFWwindow *probe = glfwCreateWindow(16, 16, "", NULL, NULL);
  glfwMakeContextCurrent(probe);
  if (probe) context_load(glfwGetProcAddress, &found);
  context_fail(error, found.message);
}

bool window_has_display(void) { return glfwInit(); }

Window *window_open(const char *title, int width, int height, Error *error) {
  if (!window_has_display()) {
    fail(error, "there is no display to open a window on; 'spritefx render' needs none");
    return NULL;
  }
  GLFWwindow *handle = create_with_core_context(title, width, height);
  if (handle) glfwMakeContextCurrent(handle);
  if (!handle || !context_load(glfwGetProcAddress, error)) {
    explain_failure(error);
    glfwTerminate();
    return NULL;
  }
  glfwSwapInterval(1);
  Window *window = NEW(Window);
  window->handle = handle;
  window->title = duplicate_text(title ? title : "");
  window->status = "";
  window_set_status(window, NULL);
  listen_to(window);
  return window;
}

void window_close(Window *window) {
  if (!window) return;
  glfwTerminate();
  array_free(&window->events);
  free(window->title);
  free(window);
}

bool window_is_minimised(const Window *window) {
  return glfwGetWindowAttrib(window->handle, GLFW_ICONIFIED);
}

bool window_poll(Window *window) {
  if (window_is_minimised(window))
    glfwWaitEventsTimeout(0.1);
  else
    glfwPollEvents();
  return !glfwWindowShouldClose(window->handle);
}

bool window_next_event(Window *window, Event *event) {
  if (window->events_read == window->events.count) {
    window->events_read = window->events.count = 0;
    return false;
  }
  *event = window->events.items[window->events_read++];
  return true;
}

bool window_take_interrupt(Window *window) {
  for (size_t i = window->events_read; i < window->events.count; i++) {
    Event *event = &window->events.items[i];
    if (event->type != EVENT_KEY_PRESSED || !event->control || strcmp(event->name, "c") != 0)
      continue;
    memmove(event, event + 1, (--window->events.count - i) * sizeof(Event));
    return true;
  }
  return false;
}

void window_set_status(Window *window, const char *status) {
  if (status == window->status) return;
  Text title = {0};
  text_format(&title, "%s - spritefx", window->title);
  if (status) text_format(&title, " (%s)", status);
  glfwSetWindowTitle(window->handle, title.items);
  window->status = status;
  array_free(&title);
}

const char *window_clipboard(const Window *window) {
  const char *text = glfwGetClipboardString(window->handle);
  return text ? text : "";
}

void window_present(Window *window) { glfwSwapBuffers(window->handle); }
