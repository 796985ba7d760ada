// ENGINE HOW SEEDS WHAT TYPE COUNT PARAMETERS OTHERS: a hash of COUNT values, the next draw, and a hash of
// the state.
#include <algorithm>
#include <numeric>
#include <random>

#include "words.h"

using namespace std;
using List = vector<string>;

// The rand() of Windows, as an engine that is none of C++'s own.
struct Windows {
  using result_type = uint32_t;
  uint32_t state = 1;
  static constexpr uint32_t min() { return 0; }
  static constexpr uint32_t max() { return 32767; }
  uint32_t operator()() { return (state = state * 214013 + 2531011) >> 16 & 32767; }
  void discard(long count) {
    while (count--) (*this)();
  }
  void seed(unsigned long value) { state = value; }
  void seed(seed_seq &) {}
};
istream &operator>>(istream &in, Windows &) { return in; }
ostream &operator<<(ostream &out, const Windows &) { return out; }

static double real(const List &list, size_t i) { return strtod(list[i].c_str(), nullptr); }
static unsigned long whole(const List &list, size_t i) { return strtoul(list[i].c_str(), nullptr, 10); }
static vector<double> reals(const List &list, size_t from, size_t to) {
  vector<double> values;
  while (from < to) values.push_back(real(list, from++));
  return values;
}

template <class Real, class Engine>
void drawAll(Engine &gen, Hash &hash, const string &what, long count, const List &own, const List &others) {
  // Every third draw takes the other parameters, if there are any. Now and then comes a reset, or a copy.
  const auto run = [&](auto make) {
    auto distribution = own.empty() ? decltype(make(own))() : make(own);
    const auto other = others.empty() ? distribution.param() : make(others).param();
    for (long i = 0; i < count; i++) {
      if (i % 101 == 50) distribution.reset();
      if (i % 101 == 75) hash.add(decltype(distribution)(distribution)(gen));
      const auto value = i % 3 == 2 && !others.empty() ? distribution(gen, other) : distribution(gen);
      hash.add(value);
      if (sizeof value == 8 && is_integral<decltype(value)>::value) hash.add((uint32_t)value);
    }
  };
#define CASE(name, type, ...) \
  if (what == #name) run([](const List &p) { return name##_distribution type(__VA_ARGS__); })
#define ONE(name, type) CASE(name, type, real(p, 0))
#define TWO(name, type) CASE(name, type, real(p, 0), real(p, 1))
  TWO(cauchy, <Real>);
  TWO(uniform_real, <Real>);
  ONE(exponential, <Real>);
  TWO(weibull, <Real>);
  TWO(extreme_value, <Real>);
  TWO(normal, <Real>);
  TWO(lognormal, <Real>);
  TWO(gamma, <Real>);
  ONE(chi_squared, <Real>);
  TWO(fisher_f, <Real>);
  ONE(student_t, <Real>);
  if (what == "piecewise_constant")
    run([](const List &p) {
      const auto bounds = reals(p, 0, p.size() / 2 + 1), weights = reals(p, p.size() / 2 + 1, p.size());
      return piecewise_constant_distribution<Real>(bounds.begin(), bounds.end(), weights.begin());
    });
  if (what == "piecewise_linear")
    run([](const List &p) {
      const auto bounds = reals(p, 0, p.size() / 2), weights = reals(p, p.size() / 2, p.size());
      return piecewise_linear_distribution<Real>(bounds.begin(), bounds.end(), weights.begin());
    });
  if (what == "canonical")
    for (long i = 0; i < count; i++) hash.add(generate_canonical<Real, numeric_limits<Real>::digits>(gen));
  if constexpr (is_same<Real, double>::value) {
    CASE(uniform_int, <int>, whole(p, 0), whole(p, 1));
    ONE(bernoulli, );
    ONE(geometric, <int>);
    ONE(poisson, <int>);
    TWO(negative_binomial, <int>);
    // With an int, a product overflows from 2^26 trials on.
    if (!own.empty() && real(own, 0) >= 1 << 26) {
      if (what == "binomial") {
        binomial_distribution<long> distribution(real(own, 0), real(own, 1));
        for (long i = 0; i < count && i < 50; i++) hash.add(distribution(gen));
      }
    } else TWO(binomial, <int>);
    if (what == "uniform_long")
      run([](const List &p) { return uniform_int_distribution<long>(whole(p, 0), whole(p, 1)); });
    if (what == "uniform_unsigned")
      run([](const List &p) { return uniform_int_distribution<unsigned long>(whole(p, 0), whole(p, 1)); });
    if (what == "discrete")
      run([](const List &p) {
        const auto weights = reals(p, 0, p.size());
        return discrete_distribution<int>(weights.begin(), weights.end());
      });
    if (what == "shuffle" || what == "sample") {
      vector<int> items(count), taken;
      iota(items.begin(), items.end(), 0);
      if (what == "shuffle") shuffle(items.begin() + whole(own, 0), items.end(), gen);
      else sample(items.begin(), items.end(), back_inserter(taken), whole(own, 0), gen);
      for (int item : what == "shuffle" ? items : taken) hash.add(item);
    }
    if (what == "discard") gen.discard(count);
    if (what == "words") {
      for (uint32_t sum = 0; count > 0; hash.sum = sum, count--) {
        const uint64_t value = gen();
        sum = (sum ^ (uint32_t)(Engine::max() > 0xffffffff ? value >> 11 : value)) * 0x9e3779b1 + 1;
      }
    }
  }
}

template <class Engine>
string answerOn(Words &question) {
  Engine gen;
  const string how = question.word();
  const List seeds = question.list();
  if (how == "seed") gen.seed(whole(seeds, 0));
  if (how == "sequence") {
    vector<unsigned long> values;
    for (size_t i = 0; i < seeds.size(); i++) values.push_back(whole(seeds, i));
    seed_seq sequence(values.begin(), values.end());
    gen.seed(sequence);
  }
  if (how == "text") {
    stringstream text;
    for (const string &number : seeds) text << number << ' ';
    text >> gen;
  }
  const string what = question.word(), type = question.word();
  const long count = question.whole();
  const List own = question.list(), others = question.list();
  Hash values, state;
  (type == "float" ? drawAll<float, Engine> : drawAll<double, Engine>)(gen, values, what, count, own, others);
  ostringstream text;
  text << gen;
  for (char character : text.str()) state.add(character);
  return to_string(values.sum) + " " + to_string(gen()) + " " + to_string(state.sum);
}

static string answer(Words &question) {
  const string engine = question.word();
  if (engine == "mt19937") return answerOn<mt19937>(question);
  if (engine == "mt19937_64") return answerOn<mt19937_64>(question);
  if (engine == "minstd_rand") return answerOn<minstd_rand>(question);
  if (engine == "windows") return answerOn<Windows>(question);
  return answerOn<default_random_engine>(question);
}

ANSWERS(random)
