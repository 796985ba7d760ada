/* The maths calls of driver.c. The build writes maths-list.h, with an X(name, signature) for each function.
 */

static const struct {
  const char *name, *signature;
  Function *function;
} maths[] = {
#define X(name, signature) {#name, #signature, (Function *)name},
#include "maths-list.h"
};

#define WITH(Result, ...) \
  if (!strcmp(signature, #Result "(" #__VA_ARGS__ ")")) \
    for (Result(*call)(__VA_ARGS__) = (Result(*)(__VA_ARGS__))function; call; call = NULL)

static void call_with(Function *function, const char *signature) {
  const double x = real(), y = real(), z = real();
  double first, second;
  int exponent = 0;
  WITH(double, double) say_real(call(x));
  WITH(double, double, double) say_real(call(x, y));
  WITH(double, double, double, double) say_real(call(x, y, z));
  WITH(float, float) say_real(call(x));
  WITH(float, float, float) say_real(call(x, y));
  WITH(double, double, int) say_real(call(x, y));
  WITH(double, double, int *) say_real(call(x, &exponent)), say_real(exponent);
  WITH(double, double, double *) say_real(call(x, &first)), say_real(first);
  WITH(long, double) say_real(call(x));
  WITH(void, double, double *, double *) call(x, &first, &second), say_real(first), say_real(second);
}

/* Gives 0 if the name is not one of these. */
static int call_maths(const char *name) {
  for (size_t i = 0; i < sizeof maths / sizeof *maths; i++)
    if (!strcmp(name, maths[i].name)) return call_with(present(maths[i].function), maths[i].signature), 1;
  return 0;
}
