/* Does the one thing that its first argument names. Each is something that a native process takes for granted. */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static double large[10000000];

static long deep(long levels) {
  volatile char own = levels;
  return levels ? deep(levels - 1) + own : 0;
}

static int wide(void) {
  volatile char local[6 << 20];
  local[0] = local[sizeof local - 1] = 7;
  return local[0];
}

/* A program's own function wins over the library's. */
double erf(double x) { return x + 40; }

int main(int count, char **words) {
  volatile double huge = 1e20;
  char line[100];
#define IS(name) !strcmp(words[1], name)
  if (IS("memory")) {
    volatile char *block = malloc(300 << 20);
    large[rand() % 10000000] = block[299 << 20] = 1;
    printf("%ld %d %g %ld\n", deep(150000), wide(), large[rand() % 10000000], LONG_MAX);
  }
  if (IS("numbers")) printf("%d %d %ld %g %u\n", (int)huge, (int)sqrt(-huge), (long)huge, erf(huge / 1e20), (uint)3);
  if (IS("arguments")) printf("%s|%s|%s|%d\n", words[2], words[3], getenv("GIVEN"), isatty(1));
  if (IS("flood"))
    for (long i = 0; count > 2 || i < 100000; i++) printf("%g\n", drand48());
  for (int pass = 0; IS("twice") && pass < 2; pass++, rewind(stdin))
    while (fgets(line, sizeof line, stdin)) fputs(line, stdout);
  if (IS("files")) {
    FILE *out = fopen("/dev/stdout", "w");
    fputs("by name\n", out), fclose(out);
    mkdir("results", 0777);
    printf("%d %d", chdir("nowhere"), chdir("results"));
    fputs("never closed", fopen("out.txt", "w"));
    exit(7);
  }
}
