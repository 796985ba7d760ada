/* Buffon's needles: how many of them cross a line. needles-on-threads.js runs the same loop on several threads. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Each needle takes two draws. */
int count_crossings(int needles) {
  int crossings = 0;
  for (int i = 0; i < needles; i++) {
    double distance = random() / 2147483648.0;
    double angle = M_PI * random() / 2147483648.0;
    crossings += distance < sin(angle);
  }
  return crossings;
}

int main(void) {
  srandom(1777);
  printf("%d of 10000000 cross\n", count_crossings(10000000));
}
