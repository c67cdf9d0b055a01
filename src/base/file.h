// Whole files.
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/path.h"

typedef struct Bytes {
  unsigned char *data; // the caller frees it
  size_t size;
} Bytes;

// The error gives the cause but not the path.
bool file_read(const char *path, Bytes *bytes, Error *error);
// Returns how many bytes it read: none from anything but an ordinary file.
size_t file_read_head(const char *path, void *bytes, size_t size);

// Writes a draft beside `path` and renames it, so that a failure leaves what was there. Makes the
// folders on the way. The error gives the cause but not the path.
typedef bool FileWriter(FILE *file, const void *context, Error *error);
bool file_write(const char *path, FileWriter *writer, const void *context, Error *error);
FileWriter write_string;

// The same in steps, for files that belong together or that another program writes.
char *draft_name(const char *path); // a new string
bool draft_write(const char *path, FileWriter *writer, const void *context, Error *error);
// Renames the draft if it is `good`, and otherwise removes it. Returns whether it was renamed.
bool draft_finish(const char *path, bool good, Error *error);

// In $TMPDIR, for reading and writing. It has no name, and goes when it is closed. May be NULL.
FILE *file_open_temporary(void);

// A folder that cannot be made shows up when the file in it is opened. `path` is left as it was.
void make_folders_for(char *path);
bool fail_with_errno(Error *error);

// Differs after the file has been written or replaced. Zeroed if there is no such file.
typedef struct FileStamp {
  int64_t inode, size, modified, changed;
} FileStamp;

FileStamp file_stamp(const char *path);
bool file_stamps_match(FileStamp a, FileStamp b);
// Seconds since the change; zero if there is no such file.
double file_stamp_age(FileStamp stamp);
