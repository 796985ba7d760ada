/* Adds GNU's reentrant generators, which musl lacks. A program may only zero these structures. */
#pragma clang system_header
#include_next <stdlib.h>

#if !defined(__GLIBC_RANDOM_STDLIB_H) && (defined(_GNU_SOURCE) || defined(_BSD_SOURCE))
#define __GLIBC_RANDOM_STDLIB_H
/* Programs count on glibc's <stdlib.h> for uint and its kin. */
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif
struct random_data {
  int *fptr, *rptr, *state, rand_type, rand_deg, rand_sep, *end_ptr;
};
int random_r(struct random_data *, int *);
int srandom_r(unsigned, struct random_data *);
int initstate_r(unsigned, char *, size_t, struct random_data *);
int setstate_r(char *, struct random_data *);

struct drand48_data {
  unsigned short __x[3], __old_x[3], __c, __init;
  unsigned long long __a;
};
int drand48_r(struct drand48_data *, double *);
int lrand48_r(struct drand48_data *, long *);
int mrand48_r(struct drand48_data *, long *);
int erand48_r(unsigned short[3], struct drand48_data *, double *);
int nrand48_r(unsigned short[3], struct drand48_data *, long *);
int jrand48_r(unsigned short[3], struct drand48_data *, long *);
int srand48_r(long, struct drand48_data *);
int seed48_r(unsigned short[3], struct drand48_data *);
int lcong48_r(unsigned short[7], struct drand48_data *);
#ifdef __cplusplus
}
#endif
#endif
