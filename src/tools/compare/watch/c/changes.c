/* Tells of each file that the program is about to change, as changes.ts does for the port. protocol.ts has
 * the rule. */
enum { MAX_FILES = 1024 };

/* The key of the output that each descriptor leads to, or 0. */
static long outputs[MAX_FILES] = {[STDOUT_FILENO] = STDOUT};

typedef struct {
  char path[PATH_MAX + 64];
  long key;
} Target;

/* Finds the path with no link in it, but for its last part unless that `is_followed`. Only a regular file, or
   one that does not exist yet, counts. */
static int find_real_path(const char *path, int is_followed, char *real) {
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  char folder[PATH_MAX];
  struct stat status;
  if (!is_followed || !realpath(path, real)) {
    if (strlen(path) >= PATH_MAX - 1) return 0;
    strcpy(mempcpy(folder, path, name - path), ".");
    if (!realpath(folder, real) || strlen(real) + strlen(name) >= PATH_MAX - 1) return 0;
    strcat(strcat(real, real[1] ? "/" : ""), name);
  }
  return fstatat(AT_FDCWD, real, &status, AT_SYMLINK_NOFOLLOW) ? errno == ENOENT : S_ISREG(status.st_mode);
}

static const char *own_name(Target *target, const char *kind) {
  REAL(sprintf)(target->path, "%s.%s-%ld", prefix, kind, target->key);
  return target->path;
}

static long key_of(const char *path) {
  uint64_t hash = 0xcbf29ce484222325u;
  while (*path) hash = (hash ^ (unsigned char)*path++) * 0x100000001b3u;
  return hash >> 12;
}

static void stop(const char *word) { tell(word), kill(0, SIGKILL); }

static int save(Target *target, const char *path) {
  if (!plan.alone) stop("outside");
  struct stat status;
  if (fstatat(AT_FDCWD, path, &status, 0)) return ABSENT;
  int from = open_plainly(path, O_RDONLY, 0),
      to = open_plainly(own_name(target, "before"), O_WRONLY | O_CREAT, 0600);
  long sent;
  while ((sent = sendfile(to, from, NULL, 1 << 30)) > 0) continue;
  if (sent < 0 || fchmod(to, status.st_mode) || futimens(to, &status.st_atim)) stop("unsaved");
  close(from), close(to);
  return SAVED;
}

/* Gives the path to use. */
static const char *changing(Target *target, const char *path, int is_followed) {
  char real[PATH_MAX];
  int saved = errno;
  target->key = path && (!strcmp(path, "/dev/stdout") || !strcmp(path, "/dev/fd/1")) ? STDOUT : 0;
  int is_device =
      !path || !strncmp(path, "/proc/", 6) || (!strncmp(path, "/dev/", 5) && strncmp(path, "/dev/shm/", 9));
  if (!is_users || is_device || !find_real_path(path, is_followed, real)) return errno = saved, path;
  target->key = key_of(real);
  int is_inside = !strncmp(real, copy, strlen(copy));
#ifdef TRACING
  if (!is_inside) path = own_name(target, "dummy");
#else
  int name = open_plainly(own_name(target, "name"), O_WRONLY | O_CREAT | O_EXCL, 0600);
  if (name < 0 ? errno != EEXIST : write(name, real, strlen(real)) < 0) stop("unsaved");
  if (name >= 0) close(name), tell("file\t%ld\t%d", target->key, is_inside ? INSIDE : save(target, real));
#endif
  return errno = saved, path;
}

static int noted(int file, const Target *target) {
  if (file >= 0 && file < MAX_FILES) outputs[file] = target->key;
  return file;
}

static int open_at(int folder, const char *path, int flags, int mode) {
  Target target = {.key = 0};
  if ((flags & O_ACCMODE) != O_RDONLY && (folder == AT_FDCWD || (path && *path == '/')))
    path = changing(&target, path, 1);
  return noted(REAL(openat64)(folder, path, flags, mode), &target);
}

static FILE *open_stream(const char *path, const char *mode, FILE *old) {
  Target target = {.key = 0};
  if (*mode != 'r' || strchr(mode, '+')) path = changing(&target, path, 1);
  FILE *file = old ? REAL(freopen64)(path, mode, old) : REAL(fopen64)(path, mode);
  if (file) noted(fileno(file), &target);
  return file;
}

#define MODE \
  ({ \
    va_list list; \
    va_start(list, flags); \
    int mode = va_arg(list, int); \
    va_end(list); \
    mode; \
  })
#define WATCH_OPENING(size) \
  int open##size(const char *path, int flags, ...) { return open_at(AT_FDCWD, path, flags, MODE); } \
  int openat##size(int folder, const char *path, int flags, ...) { \
    return open_at(folder, path, flags, MODE); \
  } \
  int __open##size##_2(const char *path, int flags) { return open_at(AT_FDCWD, path, flags, 0); } \
  int creat##size(const char *path, mode_t mode) { return open(path, O_WRONLY | O_CREAT | O_TRUNC, mode); } \
  FILE *fopen##size(const char *path, const char *mode) { return open_stream(path, mode, NULL); } \
  FILE *freopen##size(const char *path, const char *mode, FILE *file) { \
    return open_stream(path, mode, file); \
  }
WATCH_OPENING()
WATCH_OPENING(64)

#define ENTRY(path) changing(&(Target){.key = 0}, path, 0)
int unlink(const char *path) { return REAL(unlink)(ENTRY(path)); }
int remove(const char *path) { return REAL(remove)(ENTRY(path)); }
int rename(const char *from, const char *to) { return REAL(rename)(ENTRY(from), ENTRY(to)); }
int mkdir(const char *path, mode_t mode) { return REAL(mkdir)(ENTRY(path), mode); }
