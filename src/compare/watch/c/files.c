/* Gives the program a private copy of each file that it writes, so that the two sides never meet in one. A program of
   the system makes no copy, but opens those that there are, so that `./sim && cat out` works. watch/files.ts is the same
   for the port. */
enum { MAX_FILES = 1024 };

/* The key of the output that each descriptor leads to, or 0. */
static long outputs[MAX_FILES] = {[STDOUT_FILENO] = STDOUT};

typedef struct { char path[PATH_MAX + 64]; long key; } Copy;

/* The path with no link in it, also of a file that does not exist yet, if the program could change that file. */
static int find_real_path(const char *path, char *real) {
  struct stat status;
  if (realpath(path, real)) return !fstatat(AT_FDCWD, real, &status, 0) && S_ISREG(status.st_mode) && !faccessat(AT_FDCWD, real, W_OK, 0);
  char folder[PATH_MAX];
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  if (errno != ENOENT || !*name || strlen(path) >= PATH_MAX - 1) return 0;
  strcpy(mempcpy(folder, path, name - path), ".");
  if (!realpath(folder, real) || faccessat(AT_FDCWD, real, W_OK, 0) || strlen(real) + strlen(name) >= PATH_MAX - 1) return 0;
  strcat(strcat(real, real[1] ? "/" : ""), name);
  return 1;
}

static void copy_content(const char *from, const char *to, int is_emptied) {
  char bytes[16384];
  int source = open_plainly(from, O_RDONLY, 0), target = source < 0 ? -1 : open_plainly(to, O_WRONLY | O_CREAT, 0666);
  for (long length; !is_emptied && (length = read(source, bytes, sizeof bytes)) > 0;) write_all(target, bytes, length);
  close(source), close(target);
}

static const char *own_name(Copy *copy, const char *kind) {
  REAL(sprintf)(copy->path, "%s.%s-%ld", prefix, kind, copy->key);
  return copy->path;
}

static long key_of(const char *path) {
  uint64_t hash = 0xcbf29ce484222325u;
  while (*path) hash = (hash ^ (unsigned char)*path++) * 0x100000001b3u;
  return hash >> 12;
}

/* The path to use for `path`, which is to be opened with these flags. */
static const char *private_path(Copy *copy, const char *path, int flags) {
  char real[PATH_MAX];
  int saved = errno, is_written = is_users && (flags & O_ACCMODE) != O_RDONLY;
  copy->key = path && (!strcmp(path, "/dev/stdout") || !strcmp(path, "/dev/fd/1")) ? STDOUT : 0;
  if (!prefix || !path || !strncmp(path, "/dev/std", 8) || !strncmp(path, "/dev/fd/", 8) || !strncmp(path, "/proc/", 6) || !find_real_path(path, real))
    return errno = saved, path;
  copy->key = key_of(real);
  int name = open_plainly(own_name(copy, "name"), is_written ? O_WRONLY | O_CREAT | O_EXCL : O_RDONLY, 0600);
  own_name(copy, "file");
  if (is_written && name >= 0) {
    write_all(name, real, strlen(real));
    copy_content(real, copy->path, flags & O_TRUNC);
    tell("file\t%ld", copy->key);
  }
  close(name);
  errno = saved;
  return is_written || name >= 0 ? copy->path : path;
}

static int noted(int file, const Copy *copy) {
  if (file >= 0 && file < MAX_FILES) outputs[file] = copy->key;
  return file;
}

static int open_privately(int folder, const char *path, int flags, va_list list) {
  Copy copy = {.key = 0};
  int mode = va_arg(list, int);
  return noted(REAL(openat64)(folder, folder == AT_FDCWD || (path && *path == '/') ? private_path(&copy, path, flags) : path, flags, mode), &copy);
}

static int flags_of(const char *mode) { return *mode == 'w' ? O_WRONLY | O_TRUNC : *mode == 'a' || strchr(mode, '+') ? O_RDWR : O_RDONLY; }

static FILE *noted_stream(FILE *file, const Copy *copy) { return file && noted(fileno(file), copy), file; }

#define OPEN(folder) { va_list list; va_start(list, flags); int file = open_privately(folder, path, flags, list); va_end(list); return file; }
#define WATCH_OPENING(size) \
  int open##size(const char *path, int flags, ...) OPEN(AT_FDCWD) \
  int openat##size(int folder, const char *path, int flags, ...) OPEN(folder) \
  int __open##size##_2(const char *path, int flags) { return open##size(path, flags, 0); } \
  int creat##size(const char *path, mode_t mode) { return open##size(path, O_WRONLY | O_CREAT | O_TRUNC, mode); } \
  FILE *fopen##size(const char *path, const char *mode) { \
    Copy copy; \
    return noted_stream(REAL(fopen##size)(private_path(&copy, path, flags_of(mode)), mode), &copy); \
  } \
  FILE *freopen##size(const char *path, const char *mode, FILE *file) { \
    Copy copy; \
    return noted_stream(REAL(freopen##size)(private_path(&copy, path, flags_of(mode)), mode, file), &copy); \
  } \
  int stat##size(const char *path, struct stat##size *status) { \
    Copy copy; \
    return fstatat##size(AT_FDCWD, private_path(&copy, path, O_RDONLY), status, 0); \
  }
WATCH_OPENING()
WATCH_OPENING(64)

int access(const char *path, int mode) { Copy copy; return REAL(access)(private_path(&copy, path, O_RDONLY), mode); }

/* As private_path, for a call that acts on a link itself. */
static const char *private_entry(Copy *copy, const char *path, int flags) {
  int saved = errno, is_link = path && readlink(path, copy->path, 1) >= 0;
  errno = saved;
  return is_link ? path : private_path(copy, path, flags);
}

int unlink(const char *path) { Copy copy; return REAL(unlink)(private_entry(&copy, path, O_WRONLY | O_TRUNC)); }
int remove(const char *path) { Copy copy; return REAL(remove)(private_entry(&copy, path, O_WRONLY | O_TRUNC)); }

int rename(const char *from, const char *to) {
  Copy source, target;
  const char *copy = is_users ? private_entry(&source, from, O_RDWR) : from;
  return REAL(rename)(copy, copy == from ? to : private_path(&target, to, O_RDWR));
}

/* Folders are shared, so one that only the other side or an earlier run has made must not be in the way. */
int mkdir(const char *path, mode_t mode) {
  char real[PATH_MAX], marker[PATH_MAX + 64];
  int status = REAL(mkdir)(path, mode), saved = errno;
  if (!is_users || !realpath(path, real)) return errno = saved, status;
  REAL(sprintf)(marker, "%.*s/folder-%ld", (int)(strrchr(prefix, '/') - prefix), prefix, key_of(real));
  int file = open_plainly(marker, status == 0 ? O_WRONLY | O_CREAT : O_RDONLY, 0600);
  close(file);
  errno = saved;
  return file >= 0 ? 0 : status;
}
