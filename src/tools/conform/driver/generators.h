/* The generator calls of driver.c. A name that ends in _r works on structures that each question finds
 * zeroed. */

static union {
  char bytes[ROOM];
  long long aligned;
} buffer, data, data48;
static size_t buffer_size;

/* The state that initstate or setstate has left. */
static char *left;

static void restore(void) {
  if (left) CALL(setstate)(left);
  left = NULL;
}

static void start_generators(void) {
  restore();
  memset(&data, 0, 128), memset(&data48, 0, 128);
}

static void take_shorts(unsigned short *shorts) {
  uint64_t value = whole();
  for (int i = 0; i < 3; i++) shorts[i] = value >> 16 * i;
}

static void say_shorts(const unsigned short *shorts) {
  say_whole(shorts[0] | (long long)shorts[1] << 16 | (long long)shorts[2] << 32);
}

#define IS(wanted) (length == strlen(wanted) && !strncmp(name, wanted, length))

/* Says COUNT values, after SKIP that it throws away. */
#define DRAWS(say, value) \
  for (long long count = whole(), i = -whole(); i < count; i++) i < 0 ? (void)(value) : say(value)

/* A call that returns its value, or its _r form, which stores it in `cell`. */
#define EITHER(cell, plain, reentrant) (is_r ? (reentrant, cell) : plain)

static int call_rand48(const char *name, size_t length, int is_r) {
  unsigned short x[7];
  double fraction;
  long value;
  if (IS("srand48")) is_r ? (void)CALL(srand48_r)(whole(), &data48) : CALL(srand48)(whole());
  else if (IS("seed48"))
    take_shorts(x), is_r ? (void)CALL(seed48_r)(x, &data48) : say_shorts(CALL(seed48)(x));
  else if (IS("lcong48")) {
    take_shorts(x), take_shorts(x + 3), x[6] = whole();
    is_r ? (void)CALL(lcong48_r)(x, &data48) : CALL(lcong48)(x);
  } else if (IS("drand48"))
    DRAWS(say_real, EITHER(fraction, CALL(drand48)(), CALL(drand48_r)(&data48, &fraction)));
  else if (IS("lrand48")) DRAWS(say_whole, EITHER(value, CALL(lrand48)(), CALL(lrand48_r)(&data48, &value)));
  else if (IS("mrand48")) DRAWS(say_whole, EITHER(value, CALL(mrand48)(), CALL(mrand48_r)(&data48, &value)));
  else if (IS("erand48") || IS("nrand48") || IS("jrand48")) {
    take_shorts(x);
    if (*name == 'e')
      DRAWS(say_real, EITHER(fraction, CALL(erand48)(x), CALL(erand48_r)(x, &data48, &fraction)));
    if (*name == 'n') DRAWS(say_whole, EITHER(value, CALL(nrand48)(x), CALL(nrand48_r)(x, &data48, &value)));
    if (*name == 'j') DRAWS(say_whole, EITHER(value, CALL(jrand48)(x), CALL(jrand48_r)(x, &data48, &value)));
    say_shorts(x);
  } else return 0;
  return 1;
}

/* Gives 0 if the name is not one of these. */
static int call_generator(const char *name) {
  size_t length = strlen(name);
  const int is_r = length > 2 && !strcmp(name + length - 2, "_r");
  int32_t value;
  length -= 2 * is_r;
  if (IS("srand")) CALL(srand)(whole());
  else if (IS("rand") && !is_r) DRAWS(say_whole, CALL(rand)());
  else if (IS("rand")) {
    unsigned cell = whole();
    DRAWS(say_whole, CALL(rand_r)(&cell));
    say_whole(cell);
  } else if (IS("srandom")) is_r ? (void)CALL(srandom_r)(whole(), &data) : CALL(srandom)(whole());
  else if (IS("random")) DRAWS(say_whole, EITHER(value, CALL(random)(), CALL(random_r)(&data, &value)));
  else if (IS("initstate")) {
    const unsigned seed = whole();
    buffer_size = whole() % ROOM;
    memset(&buffer, 0xaa, buffer_size);
    if (is_r ? CALL(initstate_r)(seed, buffer.bytes, buffer_size, &data)
             : !(left = CALL(initstate)(seed, buffer.bytes, buffer_size)))
      append(" refused");
  } else if (IS("setstate")) {
    static int32_t earlier[2];
    buffer_size = bytes(buffer.bytes);
    /* glibc's setstate_r crashes on a structure that has no state yet. */
    if (is_r) CALL(initstate_r)(1, (char *)earlier, sizeof earlier, &data);
    if (is_r ? CALL(setstate_r)(buffer.bytes, &data) : !(left = CALL(setstate)(buffer.bytes)))
      append(" refused");
  } else if (IS("save")) {
    is_r ? (void)CALL(setstate_r)(buffer.bytes, &data) : (void)CALL(setstate)(buffer.bytes);
    say_bytes(buffer.bytes, buffer_size);
  } else if (IS("restore")) restore();
  else return call_rand48(name, length, is_r);
  return 1;
}
