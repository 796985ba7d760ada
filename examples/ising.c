/* A 2-D Ising model on rand(), by the Metropolis rule. ising.ts prints the same. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SIDE 32
#define TEMPERATURE 2.3

static int spins[SIDE][SIDE];

static int at(int x, int y) { return spins[(x + SIDE) % SIDE][(y + SIDE) % SIDE]; }

int main(void) {
  int magnetisation = 0;
  srand(2024);
  for (int x = 0; x < SIDE; x++)
    for (int y = 0; y < SIDE; y++) magnetisation += spins[x][y] = rand() % 2 ? 1 : -1;
  for (int sweep = 1; sweep <= 200; sweep++) {
    for (int step = 0; step < SIDE * SIDE; step++) {
      int x = rand() % SIDE;
      int y = rand() / (RAND_MAX / SIDE + 1);
      int cost = 2 * at(x, y) * (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1));
      if (cost <= 0 || rand() / (double)RAND_MAX < exp(-cost / TEMPERATURE)) {
        spins[x][y] = -spins[x][y];
        magnetisation += 2 * spins[x][y];
      }
    }
    if (sweep % 20 == 0) printf("sweep %d: magnetisation %d\n", sweep, magnetisation);
  }
  printf("next draw %d\n", rand());
}
