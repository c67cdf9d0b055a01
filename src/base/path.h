// The names of files. Whatever is returned is a new string.
#pragma once

#include <stdbool.h>

char *path_folder(const char *path); // "" for a bare name, and otherwise ends with a slash
char *path_join(const char *folder, const char *path);
char *path_stem(const char *path);
// The whole path, with `ending` in place of its extension and dot.
char *path_with_ending(const char *path, const char *ending);

const char *path_name(const char *path);                          // points into `path`
bool path_has_extension(const char *path, const char *extension); // in any letter case

// The file that a path written on another system means here. If there is none by that very name,
// backslashes part folders; and if `any_case`, a name that only one file matches may differ in
// case.
char *path_as_meant(const char *path, bool any_case);
// The file that another one refers to as `named`. If that is stale, it is looked for beside the one
// that refers to it, and last under that one's own name as a PNG.
char *path_of_companion(const char *referrer, const char *named);
// Once links and dots have been followed. A file that does not exist is judged by its nearest
// folder that does.
bool path_is_within(const char *path, const char *folder);
// A name in the same folder that is a slip of the finger away, or NULL.
char *path_nearest_name(const char *path);
