// The C++ side of bench/cxx.ts. Its argument names one loop, and it prints that loop's best nanoseconds an item.
#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <chrono>
#include <iostream>
#include <random>
#include <vector>

using namespace std;

volatile double sink;
// Unknown to the compiler, so that it must make every word.
volatile int place = 6;

template <class Body>
void timeBest(long items, Body body) {
  double best = 1e300;
  for (int run = 0; run < 40; run++) {
    const auto start = chrono::steady_clock::now();
    body();
    best = min(best, chrono::duration<double, nano>(chrono::steady_clock::now() - start).count());
  }
  cerr << best / items << '\n';
}

int main(int, char** arguments) {
  const string name = arguments[1];
  mt19937 gen(1);
  boost::mt19937 jumping(1);
  uniform_real_distribution<> real(0, 6);
  vector<uint32_t> words(65536);
  vector<double> values(65536);
  for (double& value : values) value = 1000 * real(gen);
  uint64_t stride = 0x3a5b7c9d1e2f4a6b;
  if (name == "fill") timeBest(words.size(), [&] { for (uint32_t& word : words) word = gen(); sink = words[place]; });
  if (name == "jump") timeBest(1, [&] { jumping.discard(stride++); sink = jumping(); });
  if (name == "print") timeBest(values.size(), [&] { for (double value : values) cout << value; });
}
