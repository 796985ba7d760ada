/* Birds that align with their neighbours, in float32. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define NB 60
static float px[NB], py[NB], th[NB], nth[NB];
static const float L = 7.5f, V0 = 0.03f, ETA = 0.45f, R = 1.1f;

static float frand(void) { return (float)rand() / RAND_MAX; }

static float wrap(float d) {
  if (d > 0.5f * L) d -= L;
  if (d < -0.5f * L) d += L;
  return d;
}

int main(void) {
  srand(77);
  for (int i = 0; i < NB; i++) {
    px[i] = frand() * L;
    py[i] = frand() * L;
    th[i] = 6.2831853f * frand();
  }
  for (int t = 1; t <= 300; t++) {
    for (int i = 0; i < NB; i++) {
      float torque = 0;
      int cnt = 0;
      for (int j = 0; j < NB; j++) {
        float dx = wrap(px[j] - px[i]), dy = wrap(py[j] - py[i]);
        float r2 = dx * dx + dy * dy;
        if (r2 < R * R) {
          torque += sinf(th[j] - th[i]) * expf(-r2 * 0.8f);
          cnt++;
        }
      }
      nth[i] = th[i] + 0.6f * torque / cnt + ETA * (frand() - 0.5f);
    }
    float sx = 0, sy = 0;
    for (int i = 0; i < NB; i++) {
      th[i] = nth[i];
      float c = cosf(th[i]), s = sinf(th[i]);
      px[i] = fmodf(px[i] + V0 * c + L, L);
      py[i] = fmodf(py[i] + V0 * s + L, L);
      sx += c;
      sy += s;
    }
    if (t % 25 == 0) printf("%4d %.7f %.6f\n", t, sqrtf(sx * sx + sy * sy) / NB, px[t / 7 % NB]);
  }
  return 0;
}
