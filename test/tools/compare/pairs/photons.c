/* Photons that scatter through two layers of tissue. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct { double x, y, z; } vec;
typedef struct { vec p, d; double w; int n; } photon;
typedef struct { double mua, mus, g, zmax; } layer;

static const layer lay[2] = {{0.37, 9.5, 0.82, 0.25}, {1.4, 21.0, 0.65, 0.7}};
static double dep[20], refl, trans;

static vec axpy(double a, vec u, vec v) { return (vec){a * u.x + v.x, a * u.y + v.y, a * u.z + v.z}; }

static void spin(photon *ph, double g) {
  double t = (1 - g * g) / (1 - g + 2 * g * drand48());
  double ct = (1 + g * g - t * t) / (2 * g), st = sqrt(1 - ct * ct);
  double phi = 2 * M_PI * drand48(), cp = cos(phi), sp = sin(phi);
  vec d = ph->d;
  if (fabs(d.z) > 0.99999) {
    ph->d = (vec){st * cp, st * sp, d.z > 0 ? ct : -ct};
    return;
  }
  double q = sqrt(1 - d.z * d.z);
  ph->d.x = st * (d.x * d.z * cp - d.y * sp) / q + d.x * ct;
  ph->d.y = st * (d.y * d.z * cp + d.x * sp) / q + d.y * ct;
  ph->d.z = -st * cp * q + d.z * ct;
}

int main(void) {
  double r2 = 0;
  long hops = 0;
  srand48(9001);
  for (int i = 1; i <= 3000; i++) {
    photon ph = {{0, 0, 0}, {0, 0, 1}, 0.972, 0};
    for (;;) {
      const layer *l = &lay[ph.p.z > lay[0].zmax];
      double mut = l->mua + l->mus;
      ph.p = axpy(-log(1 - drand48()) / mut, ph.d, ph.p);
      ph.n++;
      if (ph.p.z < 0) { refl += ph.w; r2 += ph.w * (ph.p.x * ph.p.x + ph.p.y * ph.p.y); break; }
      if (ph.p.z >= lay[1].zmax) { trans += ph.w; break; }
      double dw = ph.w * l->mua / mut;
      dep[(int)(ph.p.z / lay[1].zmax * 20)] += dw;
      ph.w -= dw;
      if (ph.w < 0.15) {
        if (drand48() > 0.25) break;
        ph.w *= 4;
      }
      spin(&ph, l->g);
    }
    hops += ph.n;
    if (i % 300 == 0) printf("%d %ld R=%.15g T=%.12f r=%.15g A=%.10e\n", i, hops / i, refl / i, trans / i, sqrt(r2 / refl), dep[i / 160] / i);
  }
  return 0;
}
