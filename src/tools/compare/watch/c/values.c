/* The values that the program has: those of its first maths calls at each place, and on x86-64 those of the
   first runs of each instruction that instructions.ts lists. Such an instruction is replaced by a breakpoint.
   The handler notes the operands, and sends the program through a stub, which runs a copy of the instruction,
   stores its result and jumps back. So each run costs one signal, and none once the breakpoint has been taken
   out. */

typedef struct {
  int32_t code, place;
  double draws;
  uint64_t operands[2], result;
  double window;
} Event;
static long event_count, window_count;

/* Events are written soon, so that little is lost if the program has to be stopped. */
static void add_event(const Event *event) {
  add_record(&events, event, sizeof *event, 64 * sizeof *event), event_count++;
}

/* How many calls have been recorded from each place, or from those with the same hash, since the last window
 * opened. */
static int call_counts[1 << 14];

static int quota(void) { return 2 * plan.quotas[window_count > 0]; }

static double computed(int index, double x, double y, double result, void *caller, void *top) {
  int *count = &call_counts[mix(0, (uintptr_t)caller) >> 50];
  if (*count >= 2 * quota() || !enter()) return result;
  Event event = {MATH + index, stack_number(caller, top), draws, .window = window_count};
  memcpy(event.operands, (double[]){x, y, result}, 3 * sizeof x);
  add_event(&event), ++*count;
  leave();
  return result;
}

#define WATCH_1(type, name) \
  type name(type x) { return computed(MATH_##name, x, 0, REAL(name)(x), HERE); }
#define WATCH_2(type, name) \
  type name(type x, type y) { return computed(MATH_##name, x, y, REAL(name)(x, y), HERE); }
#define WATCH_PAIR(type, suffix) \
  void sincos##suffix(type x, type *sine, type *cosine) { \
    REAL(sincos##suffix)(x, sine, cosine); \
    computed(MATH_sin##suffix, x, 0, *sine, HERE), computed(MATH_cos##suffix, x, 0, *cosine, HERE); \
  }
WATCH_FUNCTIONS
WATCH_PAIR(double, )
WATCH_PAIR(float, f)

#ifdef __x86_64__

/* These are as instructions.ts writes them. Addresses count from where the program is loaded. */
enum { NONE, GENERAL, VECTOR, MEMORY, CONSTANT };
enum { NO_REGISTER = -1, LOAD_ADDRESS = -2, BREAKPOINT = 0xcc };
typedef struct {
  long kind, number;
} Operand;
typedef struct {
  long address, first_byte, stub, lanes, width, result_width;
  Operand operands[2];
  long base, index, scale, offset, left;
} Instruction;

/* The area starts with a page for results, and then holds the count of instructions, their list and their
 * stubs. */
static char *load_address, *area;
static Instruction *instructions;
static long instruction_count;

/* The events of the last instruction, whose results are taken once it has surely run. */
static Event pending[8];
static int pending_count;

static void finish_pending(void) {
  for (int lane = 0; lane < pending_count; lane++) {
    long width = instructions[pending[lane].place].result_width;
    memcpy(&pending[lane].result, area + lane * width, width);
    add_event(&pending[lane]);
  }
  pending_count = 0;
}

static greg_t general(const ucontext_t *context, long number) {
  static const int places[] = {REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP, REG_RSI, REG_RDI,
                               REG_R8,  REG_R9,  REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15};
  return number == NO_REGISTER    ? 0
         : number == LOAD_ADDRESS ? (greg_t)load_address
                                  : context->uc_mcontext.gregs[places[number]];
}

static uint64_t operand_value(const ucontext_t *context, const Instruction *at, Operand operand, int lane) {
  enum { UPPER_HALVES = 576 };
  const char *vectors = (const char *)context->uc_mcontext.fpregs;
  long offset = lane * at->width;
  uint64_t value = operand.kind == GENERAL    ? general(context, operand.number)
                   : operand.kind == CONSTANT ? operand.number
                                              : 0;
  if (operand.kind == VECTOR)
    memcpy(&value,
           offset < 16 ? (const char *)&context->uc_mcontext.fpregs->_xmm[operand.number] + offset
                       : vectors + UPPER_HALVES + 16 * (operand.number - 1) + offset,
           at->width);
  if (operand.kind == MEMORY)
    memcpy(
        &value,
        (char *)(general(context, at->base) + general(context, at->index) * at->scale + at->offset) + offset,
        at->width);
  return value;
}

static int by_address(const void *address, const void *instruction) {
  long gap = *(const long *)address - ((const Instruction *)instruction)->address;
  return (gap > 0) - (gap < 0);
}

static void on_breakpoint(int number, siginfo_t *info, void *data) {
  ucontext_t *context = data;
  greg_t *next = &context->uc_mcontext.gregs[REG_RIP];
  long address = (char *)*next - 1 - load_address;
  Instruction *at = bsearch(&address, instructions, instruction_count, sizeof *at, by_address);
  if (!at) return signal(SIGTRAP, SIG_DFL), (void)raise(SIGTRAP);
  if (role != WATCHED || at->left <= 0) return load_address[address] = at->first_byte, (void)--*next;
  finish_pending();
  for (; pending_count < at->lanes; pending_count++) {
    Event *event = &pending[pending_count];
    *event = (Event){0, at - instructions, draws, .window = window_count};
    for (int i = 0; i < 2; i++)
      event->operands[i] = operand_value(context, at, at->operands[i], pending_count);
  }
  at->left--;
  *next = (greg_t)(area + at->stub);
}

static void set_breakpoints(void) {
  for (Instruction *at = instructions; at < instructions + instruction_count; at++) {
    if (at->left < quota()) at->left = quota();
    load_address[at->address] = BREAKPOINT;
  }
}

/* A breakpoint kills a program that has its signal blocked. So the program may block any but that one, and
   none of its own handlers runs inside ours. */
static const sigset_t *without_trap(const sigset_t *given, sigset_t *set) {
  return given && instruction_count ? *set = *given, sigdelset(set, SIGTRAP), set : given;
}
#define MASK(given) without_trap(given, &(sigset_t){})
int sigprocmask(int how, const sigset_t *set, sigset_t *old) {
  return REAL(sigprocmask)(how, MASK(set), old);
}
int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  return REAL(pthread_sigmask)(how, MASK(set), old);
}
int sigsuspend(const sigset_t *set) { return REAL(sigsuspend)(MASK(set)); }

int sigaction(int number, const struct sigaction *given, struct sigaction *old) {
  struct sigaction action;
  if (given) action = *given, action.sa_mask = *MASK(&given->sa_mask);
  return REAL(sigaction)(number, given ? &action : NULL, old);
}

static int find_load_address(struct dl_phdr_info *info, size_t size, void *data) {
  return load_address = (char *)info->dlpi_addr, 1;
}

static void follow_instructions(void) {
  int file = open_own(".instructions", O_RDONLY);
  if (file < 0) return;
  long size = lseek(file, 0, SEEK_END), page = getpagesize();
  dl_iterate_phdr(find_load_address, NULL);
  area = mmap(load_address + AREA_ADDRESS, size, PROT_READ | PROT_WRITE | PROT_EXEC,
              MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  int is_read = area == load_address + AREA_ADDRESS && pread(file, area, size, 0) == size;
  close(file);
  if (!is_read) return tell("unfollowed");
  long count = *(long *)(area + RESULTS_BYTES);
  instructions = (Instruction *)(area + RESULTS_BYTES + sizeof count);
  long first = instructions[0].address & -page;
  if (mprotect(load_address + first, instructions[count - 1].address + 1 - first,
               PROT_READ | PROT_WRITE | PROT_EXEC))
    return tell("unfollowed");
  for (Instruction *at = instructions; at < instructions + count; at++)
    if ((unsigned char)load_address[at->address] != at->first_byte) return tell("unfollowed");
  struct sigaction action = {.sa_sigaction = on_breakpoint, .sa_flags = SA_SIGINFO | SA_RESTART};
  sigfillset(&action.sa_mask);
  REAL(sigaction)(SIGTRAP, &action, NULL);
  instruction_count = count;
  set_breakpoints();
}

#else
static void finish_pending(void) {}
static void set_breakpoints(void) {}
static void follow_instructions(void) {}
#endif

/* The program that the first run watched is claimed at its start, before it computes anything. */
static void start_following(void) {
  const char *wanted = getenv(VARIABLES "PROGRAM");
  if (wanted && !strcmp(wanted, program) && enter()) follow_instructions(), leave();
}

static void open_window(void) {
  window_count++;
  memset(call_counts, 0, sizeof call_counts);
  set_breakpoints();
}

static void flush_all(void) {
  finish_pending(), flush_records(&draw_records), flush_records(&events), flush_records(&numbers);
}
