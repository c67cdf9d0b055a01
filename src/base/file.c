#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { FILE_SIZE_MAX = 2000000000 };

static bool fail_with_errno(Error *error) { return fail(error, "%s", strerror(errno)); }

bool file_read(const char *path, Bytes *bytes, Error *error) {
  struct stat status;
  if (stat(path, &status) != 0) return fail_with_errno(error);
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

void make_folders_for(char *path) {
  for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, 0777);
    *slash = '/';
  }
}

bool file_write(const char *path, FileWriter *writer, const void *context, Error *error) {
  size_t size = strlen(path) + 32;
  char *draft = allocate(size, 1);
  snprintf(draft, size, "%s.%d.part", path, (int)getpid());
  make_folders_for(draft);
  FILE *file = fopen(draft, "wb");
  bool done = file ? writer(file, context, error) : fail_with_errno(error);
  if (file && fclose(file) != 0 && done) done = fail_with_errno(error);
  if (done && rename(draft, path) != 0) done = fail_with_errno(error);
  if (!done) remove(draft);
  free(draft);
  return done;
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

static const char *name_in(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

char *path_folder(const char *path) {
  char *folder = duplicate_text(path);
  folder[name_in(path) - path] = '\0';
  return folder;
}

char *path_join(const char *folder, const char *path) {
  size_t size = strlen(folder) + strlen(path) + 1;
  char *joined = allocate(size, 1);
  snprintf(joined, size, "%s%s", *path == '/' ? "" : folder, path);
  return joined;
}

char *path_stem(const char *path) {
  char *stem = duplicate_text(name_in(path)), *dot = strrchr(stem, '.');
  if (dot && dot != stem) *dot = '\0';
  return stem;
}

bool path_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(name_in(path), '.');
  return dot && strcasecmp(dot + 1, extension) == 0;
}
