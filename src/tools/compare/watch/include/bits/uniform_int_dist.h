// <algorithm> brings this distribution too, so it cannot wait for <random>.
#pragma once
#pragma GCC system_header
#include <glibc-random.h>

#define uniform_int_distribution glibc_random_uniform_int_distribution
#include_next <bits/uniform_int_dist.h>
#undef uniform_int_distribution

namespace std {
GLIBC_RANDOM_TEMPLATE(uniform_int_distribution, int, FROM_FIRST, 9, false, p.a(), p.b())
}
