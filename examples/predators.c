/* Prey and predators, one event at a time, by Gillespie's method. It reads "SEED PREY PREDATORS" from stdin, and
   predators.ts prints the same. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double uniform(void) { return (rand() + 1.0) / (RAND_MAX + 2.0); }

int main(void) {
  int seed = 1925, prey = 900, predators = 400;
  int count = scanf("%d %d %d", &seed, &prey, &predators);
  if (count != EOF && (count < 3 || prey < 1 || predators < 1 || prey > 100000 || predators > 100000)) {
    fprintf(stderr, "give a seed, and two numbers from 1 to 100000\n");
    exit(2);
  }
  srand(seed);
  double time = 0;
  for (int tenths = 0; tenths <= 300 && prey > 0 && predators > 0;) {
    double births = prey, meals = 0.002 * prey * predators, deaths = 1.2 * predators;
    double total = births + meals + deaths;
    if (10 * time >= tenths) printf("%9.6f %6d %6d\n", time, prey, predators), tenths++;
    time -= log(uniform()) / total;
    double event = uniform() * total;
    if (event < births) prey++;
    else if (event < births + meals) prey--, predators++;
    else predators--;
  }
}
