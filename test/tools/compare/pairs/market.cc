// Traders who follow the trend or the fundamental value.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <random>
#include <vector>

struct Agent { double cash, shares, aggr; bool chartist; };

int main() {
  std::mt19937 rng(314);
  std::uniform_real_distribution<double> U(0.0, 1.0);
  std::normal_distribution<double> news(0.0, 0.02);
  std::uniform_int_distribution<int> pick(0, 79);
  std::vector<Agent> ag(80);
  for (auto& a : ag) {
    a.cash = 900 + 250 * U(rng);
    a.aggr = 0.2 + 1.7 * U(rng);
    a.shares = 10;
    a.chartist = U(rng) < 0.35;
  }
  double p = 100, f = 100, trend = 0, vol = 0;
  for (int day = 1; day <= 400; day++) {
    f *= std::exp(news(rng));
    double excess = 0;
    for (int k = 0; k < 30; k++) {
      Agent& a = ag[pick(rng)];
      double signal = a.chartist ? 14 * trend : std::log(f / p);
      double q = a.aggr * std::tanh(3.5 * signal) + 0.3 * (U(rng) - 0.5);
      if (q * p > a.cash) q = a.cash / p;
      a.cash -= q * p * (q > 0 ? 1.002 : 0.998);
      a.shares += q;
      excess += q;
    }
    double r = 0.004 * excess / std::sqrt(1 + 0.01 * excess * excess);
    p *= 1 + r;
    trend = 0.85 * trend + 0.15 * r;
    vol += r * r;
    if (day % 40 == 0) {
      std::sort(ag.begin(), ag.end(), [p](const Agent& x, const Agent& y) { return x.cash + x.shares * p > y.cash + y.shares * p; });
      for (int i = 72; i < 80; i++) ag[i].chartist = ag[(i - 72) / 2].chartist;
      std::cout << std::setw(4) << day << std::setprecision(15) << ' ' << p << ' ' << ag[0].cash << ' ' << std::sqrt(vol / day) << '\n';
    }
  }
}
