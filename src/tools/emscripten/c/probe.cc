// Compiles only if the machine's libstdc++ fits on Emscripten's libc++.
#include <algorithm>
#include <queue>
#include <random>
using namespace std;

template <class... Distributions>
double draw_from(mt19937 &engine) {
  return (Distributions()(engine) + ...);
}

double probe(vector<int> &items) {
  seed_seq seeds{random_device()(), 1u};
  mt19937 engine(seeds);
  shuffle(items.begin(), items.end(), mt19937_64());
  sample(items.begin(), items.end(), items.begin(), 1, minstd_rand());
  sort(items.begin(), items.end());
  partial_sort(items.begin(), items.end(), items.end());
  nth_element(items.begin(), items.end(), items.end());
  priority_queue<int>(items.begin(), items.end()).pop();
  return draw_from<uniform_int_distribution<>, normal_distribution<>, poisson_distribution<>,
                   binomial_distribution<>, student_t_distribution<>, discrete_distribution<>,
                   piecewise_linear_distribution<>>(engine);
}
