/* The library that is preloaded into the C program. It passes each call on to the real function, and tells of
   it as protocol.ts describes. shim.ts joins the files of this folder, and puts that file's constants in
   front. TRACING is defined for the runs that explain a difference. This part holds the plan, the log, and
   which thread is watched. */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <link.h>
#include <printf.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>
#include <unwind.h>

/* The function of this name that the program would have called. */
#define REAL(name) \
  ({ \
    static __typeof__(name) *real; \
    if (!real) real = dlsym(RTLD_NEXT, #name); \
    real; \
  })

enum { MAX_WINDOWS = 64, FIRST_OWN_FILE = 900 };

static const char *prefix, *copy;
static char program[PATH_MAX];
static struct {
  long forced, numbers, alone, target[3], quotas[2], seeds[MAX_SEEDS], windows[MAX_WINDOWS];
  int seed_count, window_count;
} plan;
static long draws;

/* The shell, and the other programs of the system that a command may run, are never watched. */
static int is_users;

/* While the watched thread is in this library, it is busy, and the calls that it makes are not recorded. */
static __thread __attribute__((tls_model("initial-exec"))) enum { UNKNOWN, WATCHED, BUSY, OTHER } role;

static int open_plainly(const char *path, int flags, int mode) {
  return syscall(SYS_openat, AT_FDCWD, path, flags | O_CLOEXEC, mode);
}

static int open_own(const char *suffix, int flags) {
  char path[PATH_MAX + 64];
  stpcpy(stpcpy(path, prefix), suffix);
  return open_plainly(path, flags, 0600);
}

static void write_all(int file, const char *bytes, long length) {
  for (long sent; length > 0; length -= sent, bytes += sent)
    if ((sent = syscall(SYS_write, file, bytes, length)) < 0) {
      if (errno != EINTR) return;
      sent = 0;
    }
}

/* Appends a line to the log, from any thread or process. */
static void tell(const char *format, ...) {
  char line[16384];
  va_list list;
  va_start(list, format);
  int saved = errno, length = REAL(vsnprintf)(line, sizeof line - 1, format, list),
      file = open_own(".log", O_WRONLY | O_CREAT | O_APPEND);
  va_end(list);
  if (length < sizeof line - 1) line[length] = '\n', write_all(file, line, length + 1);
  close(file);
  errno = saved;
}

#define TELL_ONCE(word) \
  do { \
    static int has_told; \
    if (!has_told) has_told = 1, tell(word); \
  } while (0)

/* A file of records, and those that are yet to be written to it. */
typedef struct {
  int file, length;
  char bytes[1 << 16];
} Records;
static Records draw_records = {-1}, events = {-1}, numbers = {-1};

/* Its descriptor is moved up, so that the program's own files get the ones that they always get. */
static void open_records(Records *records, const char *suffix, int flags) {
  int file = open_own(suffix, O_WRONLY | flags), moved = fcntl(file, F_DUPFD_CLOEXEC, FIRST_OWN_FILE);
  if (moved >= 0) close(file);
  records->file = moved >= 0 ? moved : file;
}

static void flush_records(Records *records) {
  int saved = errno;
  write_all(records->file, records->bytes, records->length);
  records->length = 0, errno = saved;
}

static void add_record(Records *records, const void *record, int size, int most) {
  if (records->file < 0) return;
  memcpy(records->bytes + records->length, record, size);
  if ((records->length += size) + size > most) flush_records(records);
}

static void flush_all(void), start_following(void), open_window(void);

static void leave_to_parent(void) { role = OTHER; }

static void claim(void) {
  static int is_claimed;
  int saved = errno,
      file = __sync_lock_test_and_set(&is_claimed, 1) ? -1 : open_own(".claim", O_WRONLY | O_CREAT | O_EXCL);
  role = file < 0 ? OTHER : BUSY;
  if (file >= 0) {
    close(file);
    tell("claimed\t%s", program);
    if (plan.numbers) open_records(&numbers, ".numbers", O_CREAT);
#ifdef TRACING
    open_records(&draw_records, ".draws", 0), open_records(&events, ".events", O_CREAT);
#endif
    pthread_atfork(NULL, NULL, leave_to_parent);
    role = WATCHED;
  }
  errno = saved;
}

/* Whether this thread is the watched one. If so it is now busy, until leave(). */
static inline int enter(void) {
  if (role == UNKNOWN && is_users) claim();
  return role == WATCHED && (role = BUSY);
}

static inline void leave(void) { role = WATCHED; }

static int read_numbers(const char *name, long *values, int most) {
  char *text = getenv(name);
  int count = 0;
  while (text && *text && count < most) values[count++] = strtoul(text, &text, 10);
  return count;
}

static int is_of_system(const char *path) {
  const char *folders[] = {"/bin/", "/sbin/", "/usr/bin/", "/usr/sbin/", "/usr/lib/", "/usr/libexec/"};
  for (int i = 0; i < 6; i++)
    if (!strncmp(path, folders[i], strlen(folders[i]))) return 1;
  return 0;
}

/* Files get their times from a coarse clock. The first program waits for its next tick, so that all that it
   writes is later than the time that it tells, and all that was written before it is not. */
static void tell_start(void) {
  struct timespec start, now;
  int file = open_own(".started", O_WRONLY | O_CREAT | O_EXCL);
  if (file < 0) return;
  close(file);
  clock_gettime(CLOCK_REALTIME, &start);
  long micros = start.tv_sec * 1000000L + start.tv_nsec / 1000;
  tell("started\t%ld", micros);
  do usleep(500), clock_gettime(CLOCK_REALTIME_COARSE, &now);
  while (now.tv_sec * 1000000L + now.tv_nsec / 1000 <= micros + 1);
}

__attribute__((constructor)) static void start(void) {
  prefix = getenv(VARIABLES "PREFIX"), copy = getenv(VARIABLES "COPY");
  is_users =
      prefix && copy && readlink("/proc/self/exe", program, sizeof program - 1) > 0 && !is_of_system(program);
  if (is_users) {
    read_numbers(VARIABLES "FORCED", &plan.forced, 1), read_numbers(VARIABLES "NUMBERS", &plan.numbers, 1);
    read_numbers(VARIABLES "ALONE", &plan.alone, 1), read_numbers(VARIABLES "TARGET", plan.target, 3),
        read_numbers(VARIABLES "QUOTAS", plan.quotas, 2);
    plan.seed_count = read_numbers(VARIABLES "SEEDS", plan.seeds, MAX_SEEDS);
    plan.window_count = read_numbers(VARIABLES "WINDOWS", plan.windows, MAX_WINDOWS);
    tell("program\t%s", program), tell_start();
    if (plan.forced >= 0) REAL(srandom)(plan.forced), REAL(srand48)(plan.forced);
    start_following();
  }
  errno = 0;
}

__attribute__((destructor)) static void finish(void) {
  if (is_users) tell("exited");
  if (role != WATCHED) return;
  flush_all();
  tell("end\t%ld", draws);
}

#ifndef TRACING
static void flush_all(void) { flush_records(&numbers); }
static void start_following(void) {}
static void open_window(void) {}
#define stack_number(caller, top) 0
#endif
