/* The doubles that are formatted, and the two calls that print the last equal line and the byte that differs.
 */
enum { MAX_ARGUMENTS = 64 };

static long number_count;

static long output_of(int file) { return file >= 0 && file < MAX_FILES ? outputs[file] : 0; }

static void formatting(long output, const char *format, va_list given) {
  if (!plan.numbers || !output || !enter()) return;
  int saved = errno, types[MAX_ARGUMENTS];
  size_t count = parse_printf_format(format, MAX_ARGUMENTS, types);
  va_list list;
  va_copy(list, given);
  for (size_t i = 0; i < count && i < MAX_ARGUMENTS; i++) {
    if (types[i] == PA_DOUBLE)
      add_record(&numbers, (double[]){output, va_arg(list, double)}, 16, sizeof numbers.bytes),
          number_count++;
    else if (types[i] == (PA_DOUBLE | PA_FLAG_LONG_DOUBLE)) va_arg(list, long double);
    else va_arg(list, void *);
  }
  va_end(list);
  errno = saved;
  leave();
}

/* Called after each write, with the stream if there is one. It asks where the output stands, so a way of
   printing that is not watched cannot put the count off. It gives `result` back. */
static long wrote(int file, FILE *stream, long result, void *caller, void *top) {
#ifdef TRACING
  static long last;
  if (output_of(file) != plan.target[0] || (plan.target[0] == STDOUT && last > plan.target[2]) || !enter())
    return result;
  int saved = errno;
  long now = stream ? ftell(stream) : lseek(file, 0, SEEK_CUR), before = now < last ? 0 : last;
  for (int mark = 0; mark < 2; mark++)
    if (before <= plan.target[1 + mark] && plan.target[1 + mark] < now) {
      flush_all();
      tell("mark\t%d\t%ld\t%d\t%ld\t%ld\t%ld", mark, draws, stack_number(caller, top), now - before,
           number_count, event_count);
      if (mark == 0) open_window();
      else has_differed = plan.target[0] == STDOUT;
    }
  last = now, errno = saved;
  leave();
#endif
  return result;
}

#define WROTE(stream, call) wrote(fileno(stream), stream, call, HERE)
#define PRINT(stream) \
  (formatting(output_of(fileno(stream)), format, list), WROTE(stream, REAL(vfprintf)(stream, format, list)))
#define FORMAT(call) (formatting(ANYWHERE, format, list), call)

/* A function of the printf family, with its arguments before the format: in its two forms, and those of
 * _FORTIFY_SOURCE. */
#define SPREAD(...) __VA_ARGS__
#define WATCH_FORMS(start, name, parameters, call) \
  int start##v##name(SPREAD parameters const char *format, va_list list) { return call; } \
  int start##name(SPREAD parameters const char *format, ...) { \
    va_list list; \
    va_start(list, format); \
    int count = call; \
    va_end(list); \
    return count; \
  }
WATCH_FORMS(, printf, (), PRINT(stdout))
WATCH_FORMS(, fprintf, (FILE * file, ), PRINT(file))
WATCH_FORMS(, sprintf, (char *text, ), FORMAT(REAL(vsprintf)(text, format, list)))
WATCH_FORMS(, snprintf, (char *text, size_t size, ), FORMAT(REAL(vsnprintf)(text, size, format, list)))
WATCH_FORMS(__, printf_chk, (int flag, ), PRINT(stdout))
WATCH_FORMS(__, fprintf_chk, (FILE * file, int flag, ), PRINT(file))
WATCH_FORMS(__, sprintf_chk, (char *text, int flag, size_t room, ),
            FORMAT(REAL(__vsprintf_chk)(text, flag, room, format, list)))
WATCH_FORMS(__, snprintf_chk, (char *text, size_t size, int flag, size_t room, ),
            FORMAT(REAL(__vsnprintf_chk)(text, size, flag, room, format, list)))

#ifdef TRACING
int puts(const char *text) { return WROTE(stdout, REAL(puts)(text)); }
int fputs(const char *text, FILE *file) { return WROTE(file, REAL(fputs)(text, file)); }
int fputc(int code, FILE *file) { return WROTE(file, REAL(fputc)(code, file)); }
int putc(int code, FILE *file) { return WROTE(file, REAL(fputc)(code, file)); }
int putchar(int code) { return WROTE(stdout, REAL(fputc)(code, stdout)); }
size_t fwrite(const void *items, size_t size, size_t count, FILE *file) {
  return WROTE(file, REAL(fwrite)(items, size, count, file));
}
ssize_t write(int file, const void *bytes, size_t count) {
  return wrote(file, NULL, REAL(write)(file, bytes, count), HERE);
}
ssize_t writev(int file, const struct iovec *parts, int count) {
  return wrote(file, NULL, REAL(writev)(file, parts, count), HERE);
}
#endif
