/* Does the file operations that its arguments name, three words for each, and goes on after any that fails. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void put(const char *path, const char *mode, const char *text) {
  FILE *file = fopen(path, mode);
  if (file) fputs(text, file), fclose(file);
}

int main(int count, char **words) {
  for (int i = 1; i + 2 < count; i += 3) {
    char *name = words[i], *a = words[i + 1], *b = words[i + 2], line[1000];
    if (!strcmp(name, "create")) put(a, "w", b);
    if (!strcmp(name, "append")) put(a, "a", b);
    if (!strcmp(name, "exclusive")) put(a, "wx", b);
    if (!strcmp(name, "rename")) rename(a, b);
    if (!strcmp(name, "symlink")) symlink(a, b);
    if (!strcmp(name, "chmod")) chmod(a, strtol(b, NULL, 8));
    if (!strcmp(name, "unlink")) unlink(a);
    if (!strcmp(name, "mkdir")) mkdir(a, 0777);
    if (!strcmp(name, "wipe")) sprintf(line, "rm -rf %s", a), system(line);
    if (!strcmp(name, "child")) sprintf(line, "exec 2>/dev/null; echo %s >> %s", b, a), system(line);
  }
  puts("done");
}
