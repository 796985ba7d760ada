/* A reservoir, day by day. Floods are rare, and the dam is raised only after forty years. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double urand(void) { return (rand() + 0.5) / (RAND_MAX + 1.0); }

static double gauss(void) {
  double a = urand(), b = urand();
  return sqrt(-2 * log(a)) * cos(2 * M_PI * b);
}

int main(void) {
  double v = 420, cap = 900, wet = 0, silt = 0, kwh = 0, cost = 0;
  int dry = 0, floods = 0;
  unsigned log_id = 7;
  srand(1859);
  for (int d = 1; d <= 80 * 365; d++) {
    wet = 0.93 * wet + 0.31 * gauss();
    double q = 5.2 * exp(0.6 * wet) * (1 + 0.45 * sin(2 * M_PI * (d % 365) / 365));
    if (rand() % 4000 == 0) {
      q += 260 * pow(urand(), -0.3);
      floods++;
      log_id = log_id * 2654435761u + d;
    }
    double want = 4.1 + 0.7 * (d / 3650) / 8, out = fmin(want, v);
    if (out < want) dry++;
    v += q - out - 0.0021 * pow(v, 0.667);
    if (v < 0) v = 0;
    kwh += out * 9.81 * cbrt(v) * 0.87;
    silt += 0.00013 * q * q;
    if (v > cap - silt) {
      cost += 0.02 * (v - (cap - silt));
      v = cap - silt;
    }
    if (d > 40 * 365 && d % 1825 == 0) {
      double lift = 35 + 20 * urand();
      cost += lift * lift / 7.5 + (floods * 100 / 3);
      cap += lift;
      silt *= 0.72;
    }
    if (d % 1825 == 0) printf("year %2d v %.14g kwh %.15g cost %.15g dry %d id %u\n", d / 365, v, kwh, cost, dry, log_id);
  }
  return 0;
}
