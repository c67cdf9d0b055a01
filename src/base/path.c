#include "base/path.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/spelling.h"
#include "base/text.h"

const char *path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

char *path_folder(const char *path) {
  char *folder = duplicate_text(path);
  folder[path_name(path) - path] = '\0';
  return folder;
}

char *path_join(const char *folder, const char *path) {
  Text joined = {0};
  text_format(&joined, "%s%s", *path == '/' ? "" : folder, path);
  return joined.items;
}

char *path_with_ending(const char *path, const char *ending) {
  const char *name = path_name(path), *dot = strrchr(name, '.');
  Text text = {0};
  text_append(&text, path, dot && dot != name ? (size_t)(dot - path) : strlen(path));
  text_add(&text, ending);
  return text.items;
}

char *path_stem(const char *path) { return path_with_ending(path_name(path), ""); }

bool path_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path_name(path), '.');
  return dot && strcasecmp(dot + 1, extension) == 0;
}

static bool exists(const char *path) { return access(path, F_OK) == 0; }

static DIR *open_folder_of(const char *path) {
  char *folder = path_folder(path);
  DIR *listing = opendir(*folder ? folder : ".");
  free(folder);
  return listing;
}

static void match_case_of_name(char *path) {
  DIR *listing = exists(path) ? NULL : open_folder_of(path);
  if (!listing) return;
  char *name = (char *)path_name(path), *match = NULL;
  int matches = 0;
  for (const struct dirent *entry; (entry = readdir(listing));)
    if (strcasecmp(entry->d_name, name) == 0 && !matches++) match = duplicate_text(entry->d_name);
  if (matches == 1) memcpy(name, match, strlen(name) + 1);
  free(match);
  closedir(listing);
}

static char *with_slashes(const char *path) {
  char *copy = duplicate_text(path);
  for (char *at = copy; (at = strchr(at, '\\'));) *at = '/';
  return copy;
}

char *path_as_meant(const char *path, bool any_case) {
  if (!*path || exists(path)) return duplicate_text(path);
  char *meant = with_slashes(path);
  if (!any_case) return meant;
  for (char *slash = meant; (slash = strchr(slash + 1, '/'));) {
    *slash = '\0';
    match_case_of_name(meant);
    *slash = '/';
  }
  match_case_of_name(meant);
  return meant;
}

char *path_of_companion(const char *referrer, const char *named) {
  char *folder = path_folder(referrer), *twin = path_with_ending(path_name(referrer), ".png");
  char *given = with_slashes(named && *named ? named : twin), *found = NULL;
  const char *const choices[] = {given, path_name(given), twin, path_name(given)};
  for (size_t i = 0; i < COUNT_OF(choices) && !(found && exists(found)); i++) {
    char *joined = path_join(folder, choices[i]);
    free(found);
    found = path_as_meant(joined, true);
    free(joined);
  }
  free(folder), free(twin), free(given);
  return found;
}

// A link that leads nowhere gives NULL, so that it cannot be used to learn what exists.
static char *real_path_of_nearest(const char *path) {
  char *rest = duplicate_text(path), *real;
  struct stat status;
  while (!(real = realpath(*rest ? rest : ".", NULL)) && *rest && lstat(rest, &status) != 0) {
    char *slash = strrchr(rest, '/');
    if (strcmp(path_name(rest), "..") == 0) break;
    *(!slash ? rest : slash + (slash == rest && slash[1])) = '\0';
  }
  free(rest);
  return real;
}

bool path_is_within(const char *path, const char *folder) {
  char *real = real_path_of_nearest(path), *root = realpath(*folder ? folder : ".", NULL);
  size_t length = root ? strlen(root) : 0;
  bool within = real && root && strncmp(real, root, length) == 0 &&
                (!real[length] || real[length] == '/' || length == 1);
  free(real), free(root);
  return within;
}

char *path_nearest_name(const char *path) {
  DIR *listing = open_folder_of(path);
  if (!listing) return NULL;
  Spelling spelling = {.typed = path_name(path)};
  char *nearest = NULL;
  for (const struct dirent *entry; (entry = readdir(listing));) {
    if (*entry->d_name != '.') spelling_offer(&spelling, entry->d_name);
    if (spelling.nearest != entry->d_name) continue;
    free(nearest);
    spelling.nearest = nearest = duplicate_text(entry->d_name);
  }
  closedir(listing);
  if (nearest && spelling_is_close(&spelling)) return nearest;
  free(nearest);
  return NULL;
}
