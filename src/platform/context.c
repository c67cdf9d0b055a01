#include "platform/context.h"

bool context_load(GLADloadfunc loader, Error *found) {
  int version = gladLoadGL(loader);
  if (version >= GLAD_MAKE_VERSION(NEEDED_GL_MAJOR, NEEDED_GL_MINOR)) return true;
  if (!version) return fail(found, "a driver whose functions cannot be loaded");
  return fail(found, "OpenGL %s on %s", glGetString(GL_VERSION), glGetString(GL_RENDERER));
}

bool context_fail(Error *error, const char *found) {
  return fail(error,
              "OpenGL %d.%d is needed, but found %s.\n"
              "Install your GPU's driver, or Mesa, which also draws without a GPU:\n"
              "  sudo apt install libgl1-mesa-dri libegl-mesa0 libglx-mesa0\n"
              "With an older GPU, set LIBGL_ALWAYS_SOFTWARE=1.",
              NEEDED_GL_MAJOR, NEEDED_GL_MINOR, found);
}
