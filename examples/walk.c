/* A random walk on drand48() that checkpoints and resumes: each run of "walk FILE" takes 50,000 more steps.
   walk.ts prints the same, and either program resumes the other's file. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct checkpoint {
  double position;
  unsigned short runs, state[3];
};

int main(int argc, char **argv) {
  struct checkpoint saved = {0};
  if (argc != 2) return fputs("usage: walk FILE\n", stderr), 2;
  FILE *file = fopen(argv[1], "rb");
  if (file) {
    if (fread(&saved, sizeof saved, 1, file) != 1) return fputs("the checkpoint is cut short\n", stderr), 2;
    fclose(file);
    seed48(saved.state);
  } else {
    srand48(42);
  }
  for (int step = 0; step < 50000; step++) saved.position += 2 * drand48() - 1;
  /* seed48 is the only way to read the state. */
  memcpy(saved.state, seed48(saved.state), sizeof saved.state);
  printf("run %d: position %.15f\n", ++saved.runs, saved.position);
  file = fopen(argv[1], "wb");
  return !file || fwrite(&saved, sizeof saved, 1, file) != 1 || fclose(file);
}
