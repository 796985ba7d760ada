/* Numbers the call stacks. Unwinding takes microseconds, so it is done once for each: it tells where on the
   stack the return addresses lie, and from then on reading those few words gives the stack's number. */
enum { MAX_FRAMES = 12, MAX_STEPS = 1 << 17 };

/* After the return addresses that hash to `key`, the next lies at `slot`; or there is none, and `number` is
 * the answer. */
static struct Step {
  uint64_t key;
  uintptr_t *slot;
  int number;
} steps[MAX_STEPS];

static uint64_t mix(uint64_t key, uintptr_t word) {
  return ((key ^ key >> 29) + word) * 0x9e3779b97f4a7c15u | 1;
}

static struct Step *step_of(uint64_t key) {
  int i = key >> 47;
  while (steps[i].key && steps[i].key != key) i = (i + 1) % MAX_STEPS;
  return steps + i;
}

typedef struct {
  uintptr_t caller, addresses[MAX_FRAMES], *slots[MAX_FRAMES];
  int count;
} Frames;

static _Unwind_Reason_Code add_frame(struct _Unwind_Context *context, void *data) {
  Frames *frames = data;
  uintptr_t address = _Unwind_GetIP(context);
  if (!address || (!frames->count && address != frames->caller)) return _URC_NO_REASON;
  frames->slots[frames->count] = (uintptr_t *)_Unwind_GetCFA(context) - 1;
  frames->addresses[frames->count++] = address;
  return frames->count < MAX_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

/* Logs each frame's file, and its address in that file. */
static int number_of(const Frames *frames, int *step_count) {
  static int count;
  uint64_t key = 0;
  for (int i = 0; i < frames->count; i++) key = mix(key, frames->addresses[i]);
  struct Step *step = step_of(mix(key, 0));
  if (step->key) return step->number;
  *step = (struct Step){mix(key, 0), NULL, ++count}, ++*step_count;
  char text[15000], *end = text;
  Dl_info info;
  struct link_map *map;
  *end = 0;
  for (int i = 0; i < frames->count && end - text < sizeof text - 2 * PATH_MAX; i++)
    if (dladdr1((void *)frames->addresses[i], &info, (void **)&map, RTLD_DL_LINKMAP))
      end += REAL(sprintf)(end, "\t%lx %s", (unsigned long)(frames->addresses[i] - 1 - map->l_addr),
                           *map->l_name ? map->l_name : program);
  tell("stack\t%d%s", count, text);
  return count;
}

/* `caller` is where the program called this library, and `top` any address that is fixed by the stack's
 * depth. */
static int stack_number(void *caller, void *top) {
  static int step_count;
  uint64_t first = mix((uintptr_t)top, (uintptr_t)caller), key = first;
  for (struct Step *step; (step = step_of(key))->key; key = mix(key, *step->slot))
    if (!step->slot) return step->number;
  if (step_count > MAX_STEPS / 2) return 0;
  int saved = errno;
  Frames frames = {(uintptr_t)caller};
  _Unwind_Backtrace(add_frame, &frames);
  int number = number_of(&frames, &step_count);
  /* Where a processor keeps its return addresses elsewhere, nothing is learnt, and each call unwinds. */
  key = first;
  for (int i = 1; i <= frames.count && (i == frames.count || *frames.slots[i] == frames.addresses[i]); i++) {
    struct Step *step = step_of(key);
    if (!step->key)
      *step = (struct Step){key, i < frames.count ? frames.slots[i] : NULL, number}, step_count++;
    if (i < frames.count) key = mix(key, frames.addresses[i]);
  }
  errno = saved;
  return number;
}
