#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"

enum { FILE_SIZE_MAX = 2000000000 };

bool fail_with_errno(Error *error) { return fail(error, "%s", strerror(errno)); }

static bool fail_to_find(const char *path, Error *error) {
  fail_with_errno(error);
  char *nearest = errno == ENOENT ? path_nearest_name(path) : NULL;
  if (nearest) fail(error, "%s (did you mean '%s'?)", strerror(ENOENT), nearest);
  free(nearest);
  return false;
}

bool file_read(const char *path, Bytes *bytes, Error *error) {
  struct stat status;
  if (stat(path, &status) != 0) return fail_to_find(path, error);
  if (S_ISDIR(status.st_mode)) return fail(error, "it is a folder");
  if (!S_ISREG(status.st_mode)) return fail(error, "it is not an ordinary file");
  if (status.st_size > FILE_SIZE_MAX) return fail(error, "it is larger than 2 GB");
  FILE *file = fopen(path, "rb");
  if (!file) return fail_with_errno(error);
  bytes->data = malloc((size_t)status.st_size + 1);
  bytes->size = bytes->data ? fread(bytes->data, 1, (size_t)status.st_size, file) : 0;
  bool done = (bytes->data && !ferror(file)) || fail_with_errno(error);
  fclose(file);
  if (!done) free(bytes->data);
  return done;
}

size_t file_read_head(const char *path, void *bytes, size_t size) {
  struct stat status;
  FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
  if (!file) return 0;
  size = fread(bytes, 1, size, file);
  fclose(file);
  return size;
}

void make_folders_for(char *path) {
  for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, 0777);
    *slash = '/';
  }
}

char *draft_name(const char *path) {
  Text name = {0};
  text_format(&name, "%s.%d.part", path, (int)getpid());
  return name.items;
}

bool draft_write(const char *path, FileWriter *writer, const void *context, Error *error) {
  char *draft = draft_name(path);
  make_folders_for(draft);
  FILE *file = fopen(draft, "wb");
  bool done = file ? writer(file, context, error) : fail_with_errno(error);
  if (file && ferror(file)) done = fail_with_errno(error);
  if (file && fclose(file) != 0 && done) done = fail_with_errno(error);
  free(draft);
  return done;
}

bool draft_finish(const char *path, bool good, Error *error) {
  char *draft = draft_name(path);
  bool done = good && (rename(draft, path) == 0 || fail_with_errno(error));
  if (!done) remove(draft);
  free(draft);
  return done;
}

bool file_write(const char *path, FileWriter *writer, const void *context, Error *error) {
  return draft_finish(path, draft_write(path, writer, context, error), error);
}

FILE *file_open_temporary(void) {
  const char *folder = getenv("TMPDIR");
  Text name = {0};
  text_format(&name, "%s/spritefx-XXXXXX", folder && *folder ? folder : "/tmp");
  int descriptor = mkstemp(name.items);
  if (descriptor >= 0) unlink(name.items);
  array_free(&name);
  return descriptor >= 0 ? fdopen(descriptor, "w+b") : NULL;
}

bool write_string(FILE *file, const void *context, Error *error) {
  return fputs(context, file) >= 0 || fail_with_errno(error);
}

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

static int64_t nanoseconds(struct timespec time) {
  return (int64_t)((uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec);
}

FileStamp file_stamp(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0) return (FileStamp){0};
  return (FileStamp){(int64_t)status.st_ino, status.st_size, nanoseconds(status.st_mtim),
                     nanoseconds(status.st_ctim)};
}

bool file_stamps_match(FileStamp a, FileStamp b) { return memcmp(&a, &b, sizeof a) == 0; }

double file_stamp_age(FileStamp stamp) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return stamp.changed ? (double)(nanoseconds(now) - stamp.changed) * 1e-9 : 0;
}
