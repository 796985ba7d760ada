/* A Lennard-Jones gas in a periodic box, with Gaussian velocities and a heat bath. It is chaotic, so one wrong
   last bit changes every later digit. "gas [STEPS]" and gas.ts print the same. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SIDE 4
#define COUNT (SIDE * SIDE * SIDE)
#define BOX 5.0
#define STEP 0.004
#define TEMPERATURE 1.2

static double position[3 * COUNT], velocity[3 * COUNT], force[3 * COUNT];

static double uniform(void) { return (rand() + 1.0) / (RAND_MAX + 2.0); }

#ifdef MIXED
/* This function has moved to gas-mixed.ts. */
#include <emscripten.h>
EM_JS(double, gaussian, (void), { return Module.gaussian(); })
#else
/* The method of Box and Muller. */
static double gaussian(void) {
  double radius = sqrt(-2 * TEMPERATURE * log(uniform()));
  return radius * cos(2 * M_PI * uniform());
}
#endif

static double nearest_image(double gap) { return gap - BOX * round(gap / BOX); }

/* Sets the forces, and gives the potential energy. */
static double find_forces(void) {
  double energy = 0;
  for (int i = 0; i < 3 * COUNT; i++) force[i] = 0;
  for (int i = 0; i < 3 * COUNT; i += 3) {
    for (int j = 0; j < i; j += 3) {
      double x = nearest_image(position[i] - position[j]);
      double y = nearest_image(position[i + 1] - position[j + 1]);
      double z = nearest_image(position[i + 2] - position[j + 2]);
      double square = x * x + y * y + z * z;
      if (square > BOX * BOX / 4) continue;
      double sixth = pow(square, -3);
      double push = 24 * sixth * (2 * sixth - 1) / square;
      energy += 4 * sixth * (sixth - 1);
      force[i] += push * x, force[i + 1] += push * y, force[i + 2] += push * z;
      force[j] -= push * x, force[j + 1] -= push * y, force[j + 2] -= push * z;
    }
  }
  return energy;
}

int main(int argc, char **argv) {
  int steps = argc > 1 ? atoi(argv[1]) : 4000;
  srand(1924);
  for (int i = 0; i < 3 * COUNT; i++) {
    position[i] = (i / 3 >> 2 * (i % 3) & 3) * BOX / SIDE;
    velocity[i] = gaussian();
  }
  for (int step = 1; step <= steps; step++) {
    double potential = find_forces(), kinetic = 0;
    if (uniform() < 0.2) {
      int hit = rand() % (3 * COUNT);
      velocity[hit] = gaussian();
    }
    for (int i = 0; i < 3 * COUNT; i++) {
      velocity[i] += STEP * force[i];
      position[i] += STEP * velocity[i];
      kinetic += velocity[i] * velocity[i] / 2;
    }
    if (step % 200 == 0) printf("step %5d: kinetic %.17g, potential %.17g\n", step, kinetic, potential);
  }
}
