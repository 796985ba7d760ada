/* The _r forms. Their state is the program's own, so they draw without leaving the module. */
enum { TYPES = 5 };

void IMPORT(seed_ring)(int, int, double);

static int refused(void) { return errno = EINVAL, -1; }

static void point_into(struct random_data *data, int *ring, int type, int rear) {
  int degree = (int[]){0, 7, 15, 31, 63}[type], separation = (int[]){0, 3, 1, 3, 1}[type];
  int front = type ? (rear + separation) % degree : 0;
  *data = (struct random_data){ring + front, ring + rear, ring, type, degree, separation, ring + degree};
}

static void write_header(struct random_data *data) {
  if (data->state)
    data->state[-1] = data->rand_type ? TYPES * (data->rptr - data->state) + data->rand_type : 0;
}

WEAK int srandom_r(unsigned seed, struct random_data *data) {
  if (!data || (unsigned)data->rand_type >= TYPES) return -1;
  IMPORT(seed_ring)(seed, data->rand_type, ADDRESS(data->state));
  point_into(data, data->state, data->rand_type, 0);
  return 0;
}

WEAK int initstate_r(unsigned seed, char *buffer, size_t size, struct random_data *data) {
  if (data) write_header(data);
  if (!data || size < 8) return refused();
  point_into(data, (int *)buffer + 1, (size >= 32) + (size >= 64) + (size >= 128) + (size >= 256), 0);
  IMPORT(seed_ring)(seed, data->rand_type, ADDRESS(data->state));
  write_header(data);
  return 0;
}

WEAK int setstate_r(char *buffer, struct random_data *data) {
  if (!buffer || !data) return refused();
  write_header(data);
  int header = *(int *)buffer, type = header % TYPES;
  if (type < 0) return refused();
  point_into(data, (int *)buffer + 1, type, type ? header / TYPES : 0);
  return 0;
}

WEAK int random_r(struct random_data *data, int *result) {
  if (!data || !result) return refused();
  unsigned *front = (unsigned *)data->fptr;
  if (!data->rand_type) return *result = *front = (*front * 1103515245 + 12345) & INT32_MAX, 0;
  *result = (*front += *data->rptr) >> 1;
  if (++data->fptr == data->end_ptr) data->fptr = data->state;
  if (++data->rptr == data->end_ptr) data->rptr = data->state;
  return 0;
}

static uint64_t joined(const unsigned short *shorts) {
  return shorts[0] | (uint64_t)shorts[1] << 16 | (uint64_t)shorts[2] << 32;
}

static void split(uint64_t value, unsigned short *shorts) {
  for (int i = 0; i < 3; i++) shorts[i] = value >> 16 * i;
}

static int set_constants(struct drand48_data *data, uint64_t multiplier, int increment) {
  data->__a = multiplier, data->__c = increment, data->__init = 1;
  return 0;
}

static int set_usual_constants(struct drand48_data *data) { return set_constants(data, 0x5deece66d, 11); }

/* Gives the new state in the high 48 bits. */
static uint64_t step48(unsigned short *state, struct drand48_data *data) {
  if (!data->__init) set_usual_constants(data);
  uint64_t next = joined(state) * data->__a + data->__c;
  split(next, state);
  return next << 16;
}

#define DRAW_48(Result, own, global, value) \
  WEAK int own(unsigned short *state, struct drand48_data *data, Result *result) { \
    uint64_t bits = step48(state, data); \
    return *result = value, 0; \
  } \
  WEAK int global(struct drand48_data *data, Result *result) { return own(data->__x, data, result); }
DRAW_48(double, erand48_r, drand48_r, (int64_t)(bits >> 16) * 0x1p-48)
DRAW_48(long, nrand48_r, lrand48_r, bits >> 33)
DRAW_48(long, jrand48_r, mrand48_r, (int32_t)(bits >> 32))

WEAK int srand48_r(long seed, struct drand48_data *data) {
  split((uint64_t)seed << 16 | 0x330e, data->__x);
  return set_usual_constants(data);
}

WEAK int seed48_r(unsigned short *state, struct drand48_data *data) {
  split(joined(data->__x), data->__old_x);
  split(joined(state), data->__x);
  return set_usual_constants(data);
}

WEAK int lcong48_r(unsigned short *parameters, struct drand48_data *data) {
  split(joined(parameters), data->__x);
  return set_constants(data, joined(parameters + 3), parameters[6]);
}
