/* Seeds and draws: those of libc, and through the hooks at the end those of C++. */

/* The arguments that tell which stack a wrapper was called from. */
#define HERE __builtin_return_address(0), __builtin_frame_address(0)

static int is_clock(uint64_t seed) { return labs((long)seed - time(NULL)) < NEAR_CLOCK; }

/* The seed that stands for `given` when one is forced. The port's `forcedSeed` says why it is this one. */
static uint64_t forced_seed(int family, uint64_t given) {
  static struct {
    long count;
    uint64_t first;
  } families[JUMP];
  long count = families[family].count++;
  if (count == 0) families[family].first = given;
  long distance = given - families[family].first;
  if (is_clock(given)) return plan.forced + count;
  return labs(distance) < NEAR_SEEDS ? plan.forced + distance : given;
}

/* The seed to use in place of the program's. A fixed one is a whole state, which is only told. */
static uint64_t seeded(int family, uint64_t given, int is_fixed, void *caller, void *top) {
  static int count;
  uint64_t seed = is_users && !is_fixed && plan.forced >= 0 ? forced_seed(family, given) : given;
  if (!enter()) return seed;
  if (count < plan.seed_count && !is_fixed) seed = plan.seeds[count];
  if (count < MAX_SEEDS)
    count++, tell("seed\t%d\t%lu\t%lu\t%d\t%ld\t%d", family, given, seed, is_clock(given), draws,
                  stack_number(caller, top));
  if (is_fixed) TELL_ONCE("own");
  leave();
  return seed;
}

#define SEED(family, seed) seeded(DRAW_##family, (unsigned)(seed), 0, HERE)
void srand(unsigned seed) { REAL(srand)(SEED(rand, seed)); }
void srandom(unsigned seed) { REAL(srandom)(SEED(rand, seed)); }
void srand48(long seed) { REAL(srand48)(SEED(drand48, seed)); }
char *initstate(unsigned seed, char *state, size_t size) {
  return REAL(initstate)(SEED(rand, seed), state, size);
}
int srandom_r(unsigned seed, struct random_data *data) { return REAL(srandom_r)(SEED(rand, seed), data); }
int srand48_r(long seed, struct drand48_data *data) { return REAL(srand48_r)(SEED(drand48, seed), data); }
int initstate_r(unsigned seed, char *state, size_t size, struct random_data *data) {
  return REAL(initstate_r)(SEED(rand, seed), state, size, data);
}

#define STATE(shorts) \
  (seeded(DRAW_drand48, shorts[0] | (uint64_t)shorts[1] << 16 | (uint64_t)shorts[2] << 32, 1, HERE), shorts)
unsigned short *seed48(unsigned short state[3]) { return REAL(seed48)(STATE(state)); }
void lcong48(unsigned short state[7]) { REAL(lcong48)(STATE(state)); }
int seed48_r(unsigned short state[3], struct drand48_data *data) {
  return REAL(seed48_r)(STATE(state), data);
}
int lcong48_r(unsigned short state[7], struct drand48_data *data) {
  return REAL(lcong48_r)(STATE(state), data);
}

static void stop_beyond_limit(void) {
  char text[32] = "";
  int saved = errno, file = open_own(".limit", O_RDONLY);
  if (file >= 0 && read(file, text, sizeof text - 1) > 0 && draws > atol(text))
    tell("stopped"), leave(), exit(0);
  close(file);
  errno = saved;
}

static inline void add_draw(int kind, int stack, uint32_t value) {
  add_record(&draw_records, (uint32_t[]){kind + 256 * stack, value}, 8, sizeof draw_records.bytes);
}

static inline void drawn(int kind, uint32_t value, void *caller, void *top) {
  if (!enter()) {
    if (role == OTHER) TELL_ONCE("others");
    return;
  }
#ifdef TRACING
  static int window;
  add_draw(kind, stack_number(caller, top), value);
  if (window < plan.window_count && draws >= plan.windows[window]) window++, open_window();
#endif
  draws += kind == JUMP ? value : 1;
  if (draws % LIMIT_PERIOD == 0) stop_beyond_limit();
  leave();
}

#define DRAWN(kind, draw) \
  ({ \
    __auto_type value = draw; \
    drawn(DRAW_##kind, DRAW_##kind == DRAW_drand48 ? (long)(value * 0x1p32) : (long)value, HERE); \
    value; \
  })

/* For the functions whose state the program keeps, and which no forced seed reaches. */
#define OWN(state) \
  ({ \
    if (is_users) TELL_ONCE("own"); \
    state; \
  })

int rand(void) { return DRAWN(rand, REAL(rand)()); }
long random(void) { return DRAWN(rand, REAL(random)()); }
int rand_r(unsigned *cell) { return DRAWN(rand_r, REAL(rand_r)(OWN(cell))); }

int random_r(struct random_data *data, int32_t *result) {
  int status = REAL(random_r)(data, result);
  if (status == 0) DRAWN(rand, *result);
  return status;
}

/* Each rand48 draw has four forms: on the global state or on the caller's, and both again with _r. */
#define WATCH_DRAWS(type, global, own) \
  type global(void) { return DRAWN(global, REAL(global)()); } \
  type own(unsigned short state[3]) { return DRAWN(global, REAL(own)(OWN(state))); } \
  int global##_r(struct drand48_data *data, type *result) { \
    int status = REAL(global##_r)(data, result); \
    return DRAWN(global, *result), status; \
  } \
  int own##_r(unsigned short state[3], struct drand48_data *data, type *result) { \
    int status = REAL(own##_r)(OWN(state), data, result); \
    return DRAWN(global, *result), status; \
  }
WATCH_DRAWS(double, drand48, erand48)
WATCH_DRAWS(long, lrand48, nrand48)
WATCH_DRAWS(long, mrand48, jrand48)

/* What include/random calls. Its engines are numbered from mt19937 on, and -1 stands for a jump. */
uint64_t glibc_random_seeded(int engine, uint64_t seed, int is_fixed) {
  return seeded(DRAW_mt19937 + engine, seed, is_fixed, HERE);
}
void glibc_random_drawn(int engine, uint64_t value) {
  drawn(engine < 0 ? JUMP : DRAW_mt19937 + engine, value, HERE);
}

#ifdef TRACING
/* A call after the difference is not its cause. */
static int has_differed;

void glibc_random_called(int number, double first, double second, int holds_value) {
  static uint32_t sent[4];
  uint32_t words[4];
  if (has_differed || !enter()) return;
  memcpy(words, (double[]){first, second}, sizeof words);
  for (int i = 0; i < 4; i++)
    if (words[i] != sent[i]) add_draw(PARAMETER, i, sent[i] = words[i]);
  add_draw(CALL, stack_number(HERE), number + 256 * holds_value);
  leave();
}
#endif

/* std::random_device's draw, which lies in libstdc++ itself. */
unsigned _ZNSt13random_device9_M_getvalEv(void *device) {
  static unsigned count;
  if (is_users) TELL_ONCE("device");
  if (is_users && plan.forced >= 0) return plan.forced + count++;
  unsigned (*real)(void *) = REAL(_ZNSt13random_device9_M_getvalEv);
  /* A library that was loaded with dlopen brings its own libstdc++, which is not in the search order. */
  if (!real) real = dlsym(dlopen("libstdc++.so.6", RTLD_LAZY), __func__);
  return real(device);
}
