/* Preloaded into the C program: passes each call on to the real function, and tells of it as protocol.ts describes.
   shim.ts puts that file's constants in front. With SEEDS_ONLY, nothing but the seeding calls is touched. */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <printf.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The function of this name that the program would have called. */
#define REAL(name) ({ static __typeof__(name) *real; if (!real) real = dlsym(RTLD_NEXT, #name); real; })

enum { MAX_FRAMES = 10, MAX_STACKS = 1 << 15, BUFFERED = 2048, MAX_ARGUMENTS = 64 };

static const char *prefix;
static char program[4096];
static struct { long from, to, call, byte, forced, seeds[MAX_SEEDS], seed_count; } plan;
static long draws, calls, seedings, printed;
static int is_claimed, log_file = -1, trace_file = -1;
static struct { int32_t code, stack; double x, y, result; } events[BUFFERED];
static int event_count;

/* Only one thread of one process is watched. While it is in here, the calls that this file makes are not recorded. */
static __thread enum { UNKNOWN, WATCHED, BUSY, OTHER } role;

static int open_file(const char *suffix, int flags) {
  char path[4200];
  stpcpy(stpcpy(path, prefix), suffix);
  return open(path, flags | O_CLOEXEC, 0600);
}

static void flush_events(void) {
  const char *bytes = (const char *)events;
  for (long left = event_count * sizeof *events, sent; left > 0 && trace_file >= 0; left -= sent, bytes += sent)
    if ((sent = write(trace_file, bytes, left)) < 0) {
      if (errno != EINTR) trace_file = -1;
      sent = 0;
    }
  event_count = 0;
  /* Once the pipe has lost its name, nothing more is wanted. */
  int still_there = open_file(".trace", O_PATH);
  if (still_there < 0) trace_file = -1;
  else close(still_there);
}

static void leave_to_parent(void) { role = OTHER, trace_file = -1; }

/* Whether this thread is the watched one. If so it is now busy, until leave(). */
static int enter(void) {
  if (role == UNKNOWN && prefix) {
    int saved = errno, claim = __sync_lock_test_and_set(&is_claimed, 1) ? -1 : open_file(".claim", O_WRONLY | O_CREAT | O_EXCL);
    role = claim < 0 ? OTHER : WATCHED;
    if (claim >= 0) {
      close(claim);
      log_file = open_file(".log", O_WRONLY | O_CREAT | O_APPEND);
      trace_file = open_file(".trace", O_WRONLY);
      pthread_atfork(NULL, NULL, leave_to_parent);
    }
    errno = saved;
  }
  return role == WATCHED && (role = BUSY);
}

static void leave(int saved_errno) { role = WATCHED, errno = saved_errno; }

/* The number of the current stack, which is logged when it is new: each frame's file and its address in that file. */
static int stack_number(void) {
  static uint64_t keys[2 * MAX_STACKS];
  static int count;
  void *frames[MAX_FRAMES + 3];
  int depth = backtrace(frames, MAX_FRAMES + 3);
  uint64_t key = 0;
  for (int i = 0; i < depth; i++) key = ((key ^ key >> 29) + (uintptr_t)frames[i]) * 0x9e3779b97f4a7c15u;
  int slot = key >> 48;
  while (keys[slot] && keys[slot] != key) slot = (slot + 1) % (2 * MAX_STACKS);
  if (!keys[slot]) {
    if (count++ >= MAX_STACKS) return 0;
    keys[slot] = key;
    Dl_info own, info;
    struct link_map *map;
    dladdr((void *)stack_number, &own);
    dprintf(log_file, "stack\t%d", slot + 1);
    for (int i = 0; i < depth; i++)
      if (dladdr1(frames[i], &info, (void **)&map, RTLD_DL_LINKMAP) && info.dli_fbase != own.dli_fbase)
        dprintf(log_file, "\t%lx %s", (unsigned long)((uintptr_t)frames[i] - 1 - map->l_addr), *map->l_name ? map->l_name : program);
    dprintf(log_file, "\n");
  }
  return slot + 1;
}

static void add_event(int code, int has_stack, double x, double y, double result) {
  if (trace_file < 0) return;
  events[event_count++] = (__typeof__(*events)){code, has_stack ? stack_number() : 0, x, y, result};
  if (event_count == BUFFERED) flush_events();
}

/* The seed to use in place of the program's. `stream` is 0 for random() and 1 for rand48. */
static long seeded(int stream, long given) {
  int saved = errno;
  long seed = prefix && plan.forced >= 0 ? plan.forced : given;
  if (!enter()) return seed;
  if (seedings < plan.seed_count) seed = plan.seeds[seedings];
  if (seedings < MAX_SEEDS) dprintf(log_file, "seed\t%u\n", (unsigned)seed);
  add_event(SEED | stream, seedings++ < OPENING, (unsigned)seed, 0, 0);
  leave(saved);
  return seed;
}

void srand(unsigned seed) { REAL(srand)(seeded(0, seed)); }
void srandom(unsigned seed) { REAL(srandom)(seeded(0, seed)); }
void srand48(long seed) { REAL(srand48)(seeded(1, seed)); }
char *initstate(unsigned seed, char *state, size_t size) { return REAL(initstate)(seeded(0, seed), state, size); }
int srandom_r(unsigned seed, struct random_data *data) { return REAL(srandom_r)(seeded(0, seed), data); }
int srand48_r(long seed, struct drand48_data *data) { return REAL(srand48_r)(seeded(1, seed), data); }
int initstate_r(unsigned seed, char *state, size_t size, struct random_data *data) { return REAL(initstate_r)(seeded(0, seed), state, size, data); }

/* The shell, and the other programs of the system that the command may run, are left alone. */
__attribute__((constructor)) static void start(void) {
  char *text = getenv(PLAN_VARIABLE);
  if (!text || readlink("/proc/self/exe", program, sizeof program - 1) < 0) return;
  const char *system[] = {"/bin/", "/sbin/", "/usr/bin/", "/usr/sbin/", "/usr/lib/", "/usr/libexec/"};
  for (int i = 0; i < 6; i++)
    if (!strncmp(program, system[i], strlen(system[i]))) return;
  long *fields[] = {&plan.from, &plan.to, &plan.call, &plan.byte, &plan.forced};
  for (int i = 0; i < 5; i++) *fields[i] = strtol(text, &text, 10);
  while (*text && plan.seed_count < MAX_SEEDS) plan.seeds[plan.seed_count++] = strtol(text, &text, 10);
  prefix = getenv(PREFIX_VARIABLE);
  if (prefix) close(open_file(".log", O_WRONLY | O_CREAT));
  if (plan.forced >= 0) REAL(srandom)(plan.forced), REAL(srand48)(plan.forced);
  errno = 0;
}

#ifndef SEEDS_ONLY

__attribute__((destructor)) static void finish(void) {
  if (trace_file < 0) return;
  role = BUSY;
  flush_events();
}

static double drawn(int kind, double value) {
  static int has_told;
  int saved = errno;
  if (enter()) {
    int has_stack = draws < OPENING || (draws >= plan.from && draws < plan.to) || draws % BURST_PERIOD < BURST;
    draws++;
    add_event(DRAW | kind, has_stack, value, 0, 0);
    leave(saved);
  } else if (role == OTHER && !has_told) {
    has_told = 1;
    close(open_file(".others", O_WRONLY | O_CREAT));
    errno = saved;
  }
  return value;
}

int rand(void) { return drawn(DRAW_rand, REAL(rand)()); }
long random(void) { return drawn(DRAW_rand, REAL(random)()); }
int rand_r(unsigned *cell) { return drawn(DRAW_rand_r, REAL(rand_r)(cell)); }

int random_r(struct random_data *data, int32_t *result) {
  int status = REAL(random_r)(data, result);
  if (status == 0) drawn(DRAW_rand, *result);
  return status;
}

/* Each rand48 draw has four forms: on the global state or on the caller's, and both again with _r. */
#define WATCH_DRAWS(type, global, own) \
  type global(void) { return drawn(DRAW_##global, REAL(global)()); } \
  type own(unsigned short state[3]) { return drawn(DRAW_##global, REAL(own)(state)); } \
  int global##_r(struct drand48_data *data, type *result) { \
    int status = REAL(global##_r)(data, result); \
    return drawn(DRAW_##global, *result), status; \
  } \
  int own##_r(unsigned short state[3], struct drand48_data *data, type *result) { \
    int status = REAL(own##_r)(state, data, result); \
    return drawn(DRAW_##global, *result), status; \
  }
WATCH_DRAWS(double, drand48, erand48)
WATCH_DRAWS(long, lrand48, nrand48)
WATCH_DRAWS(long, mrand48, jrand48)

static unsigned short *state_given(unsigned short *state) {
  int saved = errno;
  if (enter()) add_event(SEED | 1, 1, state[0] + 65536.0 * (state[1] + 65536.0 * state[2]), 0, 0), leave(saved);
  return state;
}

unsigned short *seed48(unsigned short state[3]) { return REAL(seed48)(state_given(state)); }
void lcong48(unsigned short state[7]) { REAL(lcong48)(state_given(state)); }
int seed48_r(unsigned short state[3], struct drand48_data *data) { return REAL(seed48_r)(state_given(state), data); }
int lcong48_r(unsigned short state[7], struct drand48_data *data) { return REAL(lcong48_r)(state_given(state), data); }

static double computed(int code, double x, double y, double result) {
  int saved = errno;
  if (enter()) {
    add_event(MATH | code, calls < OPENING || calls == plan.call, x, y, result);
    calls++;
    leave(saved);
  }
  return result;
}

#define WATCH_UNARY(type, name, code) type name(type x) { return computed(code, x, 0, REAL(name)(x)); }
#define WATCH_BINARY(type, name, code) type name(type x, type y) { return computed(code, x, y, REAL(name)(x, y)); }
#define WATCH_PAIR(type, name, flavour) \
  void name(type x, type *sine, type *cosine) { \
    REAL(name)(x, sine, cosine); \
    computed(MATH_sin | flavour, x, 0, *sine), computed(MATH_cos | flavour, x, 0, *cosine); \
  }
WATCH_FUNCTIONS
WATCH_PAIR(double, sincos, 0)
WATCH_PAIR(float, sincosf, FLOAT)

/* Counts what goes to stdout. It gives `result` back. */
static long wrote(int is_stdout, long bytes, long result) {
  int saved = errno;
  if (is_stdout && bytes > 0 && enter()) {
    int is_wanted = printed <= plan.byte && plan.byte < printed + bytes;
    add_event(OUTPUT, is_wanted, printed += bytes, 0, 0);
    if (is_wanted) flush_events();
    leave(saved);
  }
  return result;
}

/* Tells of the doubles among a format's arguments. */
static void formatting(const char *format, va_list given) {
  int saved = errno, types[MAX_ARGUMENTS];
  if (!enter()) return;
  size_t count = trace_file < 0 ? 0 : parse_printf_format(format, MAX_ARGUMENTS, types);
  va_list list;
  va_copy(list, given);
  for (size_t i = 0; i < count && i < MAX_ARGUMENTS; i++) {
    if (types[i] == PA_DOUBLE) add_event(NUMBER, 0, va_arg(list, double), 0, 0);
    else if (types[i] == (PA_DOUBLE | PA_FLAG_LONG_DOUBLE)) va_arg(list, long double);
    else va_arg(list, void *);
  }
  va_end(list);
  leave(saved);
}

int vfprintf(FILE *file, const char *format, va_list list) {
  if (file == stdout) formatting(format, list);
  int count = REAL(vfprintf)(file, format, list);
  return wrote(file == stdout, count, count);
}

int vsnprintf(char *text, size_t size, const char *format, va_list list) {
  formatting(format, list);
  return REAL(vsnprintf)(text, size, format, list);
}

#define FORWARD(call) { va_list list; va_start(list, format); int count = call; va_end(list); return count; }
int printf(const char *format, ...) FORWARD(vfprintf(stdout, format, list))
int fprintf(FILE *file, const char *format, ...) FORWARD(vfprintf(file, format, list))
int snprintf(char *text, size_t size, const char *format, ...) FORWARD(vsnprintf(text, size, format, list))
int sprintf(char *text, const char *format, ...) FORWARD((formatting(format, list), vsprintf(text, format, list)))
int __printf_chk(int flag, const char *format, ...) FORWARD(vfprintf(stdout, format, list))
int __fprintf_chk(FILE *file, int flag, const char *format, ...) FORWARD(vfprintf(file, format, list))
int __vfprintf_chk(FILE *file, int flag, const char *format, va_list list) { return vfprintf(file, format, list); }
int vprintf(const char *format, va_list list) { return vfprintf(stdout, format, list); }
int puts(const char *text) { return wrote(1, strlen(text) + 1, REAL(puts)(text)); }
int fputs(const char *text, FILE *file) { return wrote(file == stdout, strlen(text), REAL(fputs)(text, file)); }
int fputc(int code, FILE *file) { return wrote(file == stdout, 1, REAL(fputc)(code, file)); }
int putc(int code, FILE *file) { return fputc(code, file); }
int putchar(int code) { return fputc(code, stdout); }
size_t fwrite(const void *items, size_t size, size_t count, FILE *file) { return wrote(file == stdout, size * count, REAL(fwrite)(items, size, count, file)); }

ssize_t write(int file, const void *bytes, size_t count) {
  ssize_t sent = REAL(write)(file, bytes, count);
  return wrote(file == STDOUT_FILENO, sent, sent);
}

#endif
