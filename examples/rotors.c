/* A ring of kicked rotors in float32, with friction and random knocks. It is chaotic, so one wrong last bit changes
   every later digit. rotors.ts prints the same. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT 16

static float angle[COUNT], spin[COUNT];

static float uniform(void) { return drand48(); }

int main(void) {
  srand48(1979);
  for (int i = 0; i < COUNT; i++) angle[i] = 6.25f * uniform();
  for (int kick = 1; kick <= 600; kick++) {
    float energy = 0;
    for (int i = 0; i < COUNT; i++) {
      float pull = cosf(angle[(i + 1) % COUNT] - angle[i]);
      float friction = expf(-0.01f * powf(fabsf(spin[i]), 1.5f));
      spin[i] = spin[i] * friction + 5 * sinf(angle[i]) + 0.3f * pull;
      if (uniform() < 0.1f) spin[i] -= logf(1.5f - uniform());
      angle[i] = fmodf(angle[i] + spin[i], 100);
      energy += spin[i] * spin[i];
    }
    if (kick % 30 == 0) printf("kick %3d: first angle %.17g, energy %.17g\n", kick, angle[0], energy);
  }
}
