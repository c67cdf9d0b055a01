// spritefx new: a starter scene, and what an editor needs to complete the API. It writes only the
// files that are missing, so it also brings editor support to a folder that has a scene already.
#include <errno.h>
#include <string.h>

#include "app/commands.h"
#include "base/embedded.h"
#include "lua/definitions.h"

static const char editor_settings[] = "{\n"
                                      "  \"runtime.version\": \"Lua 5.4\",\n"
                                      "  \"workspace.library\": [\"types\"],\n"
                                      "  \"diagnostics.disable\": [\"lowercase-global\"]\n"
                                      "}\n";

// Not file_write, whose rename would replace a file. Opening with "x" cannot, even through a link.
static bool create(char *path, const char *text, int *written, Error *error) {
  make_folders_for(path);
  FILE *file = fopen(path, "wbx");
  if (!file && errno != EEXIST) return fail_with_errno(error);
  if (!file) return printf("kept  %s\n", path), true;
  bool done = write_string(file, text, error);
  if (fclose(file) != 0 && done) done = fail_with_errno(error);
  if (!done) return remove(path), false;
  ++*written;
  printf("wrote %s\n", path);
  return true;
}

static bool create_all(const char *folder, const char *definitions, Error *error) {
  const struct {
    const char *name, *text;
  } files[] = {{"main.lua", embedded_text("scripts/starter.lua")},
               {".luarc.json", editor_settings},
               {"types/spritefx.lua", definitions}};
  bool done = true;
  int written = 0;
  for (size_t i = 0; done && i < COUNT_OF(files); i++) {
    char *path = path_join(folder, files[i].name);
    done = create(path, files[i].text, &written, error) ||
           fail_within(error, "cannot write '%s'", path);
    free(path);
  }
  return done &&
         (written || fail(error, "'%s' has these files already; nothing was changed", folder));
}

// As one word for a shell, so that the line can be pasted.
static void print_scene(const char *folder) {
  bool is_plain = !strpbrk(folder, " \t\n!\"#$&'()*;<>?[\\]^`{|}~");
  fputs(is_plain ? "" : "'", stdout);
  for (; *folder; folder++) *folder == '\'' ? fputs("'\\''", stdout) : putchar(*folder);
  fputs(is_plain ? "main.lua" : "main.lua'", stdout);
}

static void print_next_steps(const char *folder) {
  fputs("\nPlay it, then edit it and save:\n  spritefx ", stdout);
  print_scene(folder);
  fputs("\nOr, with no display:\n  spritefx render ", stdout);
  print_scene(folder);
  fputs(" -o picture.png\n", stdout);
}

bool new_command(const Options *options, Error *error) {
  Text folder = {0};
  text_add(&folder, options->input);
  if (folder.items[folder.count - 1] != '/') text_add(&folder, "/");
  char *definitions = definitions_create(error);
  bool done = definitions && create_all(folder.items, definitions, error);
  if (done) print_next_steps(folder.items);
  free(definitions);
  array_free(&folder);
  return done;
}
