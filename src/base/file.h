// Whole files and the paths that name them.
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"
#include "base/memory.h"

typedef struct Bytes {
  unsigned char *data; // the caller frees it
  size_t size;
} Bytes;

// The error gives the cause but not the path.
bool file_read(const char *path, Bytes *bytes, Error *error);

// Writes beside `path` and renames, so that a failure leaves what was there. Makes the folders on
// the way. The error gives the cause but not the path.
typedef bool FileWriter(FILE *file, const void *context, Error *error);
bool file_write(const char *path, FileWriter *writer, const void *context, Error *error);

// A folder that cannot be made shows up when the file in it is opened. `path` is left as it was.
void make_folders_for(char *path);

// Differs after the file has been written or replaced. Zeroed if there is no such file.
typedef struct FileStamp {
  int64_t inode, size, modified, changed;
} FileStamp;

FileStamp file_stamp(const char *path);
bool file_stamps_match(FileStamp a, FileStamp b);
// Seconds since the change; zero if there is no such file.
double file_stamp_age(FileStamp stamp);

// These return new strings.
char *path_folder(const char *path); // "" for a bare name, and otherwise ends with a slash
char *path_join(const char *folder, const char *path);
char *path_stem(const char *path);

bool path_has_extension(const char *path, const char *extension); // in any letter case
