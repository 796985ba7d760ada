/* The forms of pow that gcc rewrites, and those that only LLVM does. As C++, they are std::pow. */
#ifdef __cplusplus
#include <cmath>
using namespace std;
#else
#include <math.h>
#endif
#include <stdio.h>
#include <stdlib.h>

static unsigned long hashes[12];

static void add(int form, double value) {
  union { double real; unsigned long bits; } cell;
  cell.real = value;
  hashes[form] = hashes[form] * 1000003 + cell.bits;
}

int main(void) {
  int i;
  for (i = 0; i < 100000; i++) {
    double x = rand() / 1e7, y = rand() / 1e9;
    add(0, pow(x, 2)), add(1, pow(x, -1)), add(2, pow(x, 0.5)), add(3, pow(x, -0.5)), add(4, pow(x, 3));
    add(5, pow(2, y)), add(6, pow(4, y)), add(7, pow(10, y)), add(8, pow(x, i % 5)), add(9, pow((float)x, 2));
    add(10, pow(x, -1.0)), add(11, pow(x, 2.0));
  }
  for (i = 0; i < 12; i++) printf("%d %lx\n", i, hashes[i]);
  return 0;
}
