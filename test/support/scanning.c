// Reads cases from stdin, and prints what glibc's files make of them. Each text comes as hex, after a colon.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char text[4096], format[4096];

static size_t take(char *out) {
  size_t length = 0;
  unsigned byte;
  char hex[8192];
  if (scanf("%8191s", hex) != 1) exit(1);
  while (sscanf(hex + 1 + 2 * length, "%2x", &byte) == 1) out[length++] = byte;
  out[length] = 0;
  return length;
}

static void show(const void *bytes, size_t length) {
  printf(" :");
  for (size_t i = 0; i < length; i++) printf("%02x", ((const unsigned char *)bytes)[i]);
}

// The values are shown as the memory that they were written to.
static void scan(void) {
  FILE *file = tmpfile();
  fwrite(text, 1, take(text), file);
  take(format);
  rewind(file);
  _Alignas(8) char cells[4][1024] = {0};
  int count = fscanf(file, format, cells[0], cells[1], cells[2], cells[3]);
  printf("%d %d", count, feof(file) != 0);
  for (int i = 0; i < count; i++) show(cells[i], 64);
  show(text, fread(text, 1, sizeof text, file));
  fclose(file);
}

// Calls on one file. A positioning call stands between a read and a write, as C requires.
static void use(void) {
  char mode[8], calls[256];
  FILE *file = fopen("used", "w");
  fwrite(text, 1, take(text), file);
  fclose(file);
  if (scanf("%7s %255s", mode, calls) != 2) exit(1);
  file = fopen("used", mode);
  for (char *call = calls; *call; call++) {
    short pair[2] = {0};
    int byte;
    if (*call == 'c') printf("%d ", fgetc(file));
    if (*call == 'u') printf("%d ", (byte = fgetc(file), ungetc(byte, file)));
    if (*call == 'l') printf("%d ", fgets(text, 6, file) ? (int)strlen(text) : -1);
    if (*call == 'b') printf("%zu ", fread(pair, 2, 2, file));
    if (*call == 'r') rewind(file);
    // At the end, C needs no positioning call.
    if (*call == 'w') feof(file) ? 0 : fseek(file, 0, SEEK_CUR), fwrite("XY\n", 1, 3, file), fflush(file);
    if (*call == 'p') fseek(file, 0, SEEK_CUR), putc('Z', file), printf("%ld ", ftell(file)), fflush(file);
    if (*call == 't') printf("%ld ", ftell(file));
    if (*call == 's') printf("%d ", fseek(file, 3, SEEK_SET));
    if (*call == '-') printf("%d ", fseek(file, -2, SEEK_CUR));
    if (*call == 'e') printf("%d ", fseek(file, -4, SEEK_END));
    if (*call == '+') printf("%d ", fseek(file, 2, SEEK_END));
    // Another writer changes every byte, and the stream is flushed.
    if (*call == 'f') {
      FILE *other = fopen("used", "r+");
      fputs("0123456789", other), fclose(other), fflush(file);
    }
    printf("%d %d,", pair[0], feof(file) != 0);
  }
  fclose(file);
  file = fopen("used", "r");
  show(text, fread(text, 1, sizeof text, file));
  fclose(file);
}

int main(void) {
  for (char what; scanf(" %c", &what) == 1; putchar('\n'))
    (what == 's' ? scan : use)();
}
