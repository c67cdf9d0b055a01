#include "platform/headless.h"

#include "base/memory.h"
#include "platform/context.h"
#include "platform/window.h"

#ifdef SPRITEFX_HAS_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

struct Headless {
  void *display; // EGL's
  Window *window;
};

#ifdef SPRITEFX_HAS_EGL
static void close_display(EGLDisplay display) {
  EGLContext context = eglGetCurrentContext();
  eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  if (context) eglDestroyContext(display, context);
  eglTerminate(display);
  eglReleaseThread();
}

static bool make_context(EGLDisplay display, Error *found) {
  static const EGLint kind[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                EGL_OPENGL_BIT, EGL_NONE};
  static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, NEEDED_GL_MAJOR,
                                EGL_CONTEXT_MINOR_VERSION, NEEDED_GL_MINOR, EGL_NONE};
  EGLConfig config;
  EGLint count;
  if (!eglBindAPI(EGL_OPENGL_API) || !eglChooseConfig(display, kind, &config, 1, &count) || !count)
    return false;
  EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, core);
  // Any other version serves to tell the user what there is.
  if (!context) context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
  return context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) &&
         context_load(eglGetProcAddress, found);
}

static EGLDisplay try_display(EGLDisplay display, Error *found) {
  if (!display || !eglInitialize(display, NULL, NULL)) return NULL;
  if (make_context(display, found)) return display;
  close_display(display);
  return NULL;
}

// Devices are listed with hardware first, and need no display server with any vendor's driver.
static EGLDisplay open_display(Error *found) {
  EGLDeviceEXT devices[8];
  EGLint count = 0;
  EGLDisplay display = NULL;
  PFNEGLQUERYDEVICESEXTPROC query =
      (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
  if (query && !query(COUNT_OF(devices), devices, &count)) count = 0;
  for (int i = 0; i < count && !display; i++)
    display = try_display(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL), found);
  if (display) return display;
  return try_display(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL), found);
}
#else
static void close_display(void *display) { (void)display; }
static void *open_display(Error *found) { return (void)found, NULL; }
#endif

Headless *headless_open(Error *error) {
  Error found = {"no EGL driver and no display"};
  Headless headless = {.display = open_display(&found)};
  if (!headless.display && !window_has_display()) {
    context_fail(error, found.message);
    return NULL;
  }
  if (!headless.display) headless.window = window_open(NULL, 16, 16, error);
  return headless.display || headless.window ? duplicate(&headless, sizeof headless) : NULL;
}

void headless_close(Headless *headless) {
  if (!headless) return;
  if (headless->display) close_display(headless->display);
  window_close(headless->window);
  free(headless);
}
