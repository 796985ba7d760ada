/* Answers the questions of `glibc-random conform` from the C library that it is linked with: one question a
   line on stdin, and one answer a line on stdout. docs/conformance.md has the protocol.

       cc driver.c -lm -o driver                                  (C alone)
       cc -c driver.c && c++ -std=c++17 -ffp-contract=off driver.o *.cc -o driver  */
#define _XOPEN_SOURCE 700
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* GNU's own functions. Their structures are only ever zeroed here. A weak name is never taken from a static
 * library. */
#if defined(__GLIBC__) || defined(LACKING)
#define GNU
#else
#define GNU __attribute__((weak))
#endif
GNU int initstate_r(unsigned, char *, size_t, void *), setstate_r(char *, void *);
GNU int srandom_r(unsigned, void *), random_r(void *, int32_t *), srand48_r(long, void *);
GNU int seed48_r(unsigned short *, void *), lcong48_r(unsigned short *, void *);
GNU int drand48_r(void *, double *), lrand48_r(void *, long *), mrand48_r(void *, long *);
GNU int erand48_r(unsigned short *, void *, double *), nrand48_r(unsigned short *, void *, long *);
GNU int jrand48_r(unsigned short *, void *, long *);
GNU void sincos(double, double *, double *);

/* If the link fails, conform builds again with a `_Pragma("weak NAME")` here for each name that was missing.
 */
#ifdef LACKING
LACKING
#endif

/* The C++ files replace these. */
__attribute__((weak)) const char *answer_random(const char *line) { return (void)line, "absent"; }
__attribute__((weak)) const char *answer_order(const char *line) { return (void)line, "absent"; }
__attribute__((weak)) const char *answer_streams(const char *line) { return (void)line, "absent"; }

/* A call goes through a pointer that the compiler cannot see through, so the library itself always answers.
 */
typedef void Function(void);
static jmp_buf when_absent;
static Function *present(Function *volatile function) {
  if (!function) longjmp(when_absent, 1);
  return function;
}
#define CALL(name) ((__typeof__(&name))present((Function *)name))

/* Reading a question. */

static char *rest;

static const char *word(void) {
  char *start = rest + strspn(rest, " ");
  rest = start + strcspn(start, " ");
  if (*rest) *rest++ = 0;
  return start;
}

static uint64_t digits(const char *text, size_t most, unsigned base) {
  uint64_t value = 0;
  for (; *text && most > 0; text++, most--)
    value = value * base + (*text <= '9' ? *text - '0' : *text - 'a' + 10);
  return value;
}

static uint64_t whole(void) {
  const char *text = word();
  return *text == '-' ? -digits(text + 1, 20, 10) : digits(text, 20, 10);
}

static double real(void) {
  const char *text = word();
  union {
    uint64_t bits;
    double value;
  } cell = {strcmp(text, "nan") ? digits(text, 16, 16) : 0x7ff8000000000000};
  return cell.value;
}

enum { ROOM = 4096 };

/* Puts a zero after the bytes, and gives their number. */
static size_t bytes(char out[ROOM]) {
  size_t length = 0;
  const char *text = word();
  for (text += *text == 'x'; text[0] && text[1] && length + 1 < ROOM; text += 2)
    out[length++] = digits(text, 2, 16);
  out[length] = 0;
  return length;
}

/* Writing an answer. */

static char answer[1 << 16];
static size_t answered;

static void append(const char *format, ...) {
  va_list values;
  va_start(values, format);
  answered += vsnprintf(answer + answered, sizeof answer - answered, format, values);
  if (answered >= sizeof answer) answered = sizeof answer - 1;
  va_end(values);
}

static void say_whole(long long value) { append(" %lld", value); }

static void say_real(double value) {
  union {
    double value;
    unsigned long long bits;
  } cell = {value};
  append(value == value ? " %016llx" : " nan", cell.bits);
}

static void say_bytes(const char *start, size_t length) {
  append(" x");
  while (length--) append("%02x", (unsigned char)*start++);
}

#include "generators.h"
#include "maths.h"
#include "text.h"

/* The calls of a question are parted by semicolons. */
static const char *answer_calls(char *line) {
  answered = 0;
  start_generators();
  if (setjmp(when_absent)) return "absent";
  for (char *call = strtok(line, ";"); call; call = strtok(NULL, ";")) {
    rest = call;
    const char *name = word();
    if (!call_maths(name) && !call_generator(name) && !call_text(name)) return "absent";
  }
  return answered ? answer + 1 : "";
}

int main(void) {
  char *line = NULL;
  for (size_t room = 0; getline(&line, &room, stdin) > 0; fflush(stdout)) {
    line[strcspn(line, "\r\n")] = 0;
    if (!strncmp(line, "std_random ", 11)) puts(answer_random(line + 11));
    else if (!strncmp(line, "std_order ", 10)) puts(answer_order(line + 10));
    else if (!strncmp(line, "std_streams ", 12)) puts(answer_streams(line + 12));
    else puts(answer_calls(line));
  }
  return 0;
}
