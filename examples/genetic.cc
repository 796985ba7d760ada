// A genetic algorithm on Rastrigin's function. Its score is a whole number, so the sort meets many ties.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <random>
#include <vector>

using namespace std;

const int GENES = 12, HERD = 120, PARENTS = 40, ELITE = 6, GENERATIONS = 150;

struct Creature {
  vector<double> genes;
  double cost;
  int score, id;
};

seed_seq seeds{19, 91, 7};
mt19937_64 gen(seeds);
normal_distribution<> mutation(0, 0.35);
uniform_real_distribution<> unit(0, 1);
int born = 0;

Creature create(const vector<double>& genes) {
  double cost = 10.0 * GENES;
  for (double gene : genes) cost += gene * gene - 10 * cos(2 * M_PI * gene);
  return {genes, cost, (int)(200 - cost) / 4, born++};
}

// The child takes its first genes from the mother and the others from the father, and some of them mutate.
Creature breed(const Creature& mother, const Creature& father) {
  int cut = uniform_int_distribution<>(1, GENES - 1)(gen);
  vector<double> genes(GENES);
  for (int i = 0; i < GENES; i++) {
    genes[i] = i < cut ? mother.genes[i] : father.genes[i];
    if (unit(gen) < 0.15) genes[i] += mutation(gen);
  }
  return create(genes);
}

void report(int generation, const vector<Creature>& herd) {
  double sum = 0;
  for (const Creature& creature : herd) sum += creature.cost;
  const Creature& best = herd[0];
  cout << setfill('0') << setw(4) << generation << setfill(' ') << "  " << left << setw(7) << hex << best.id << dec
       << right << setw(5) << best.score << fixed << setprecision(4) << setw(11) << best.cost << scientific
       << setprecision(3) << setw(12) << sum / HERD << showpos << defaultfloat << setw(11) << best.genes[0]
       << noshowpos << boolalpha << setw(7) << (best.score == herd[ELITE].score) << endl;
}

int main() {
  uniform_real_distribution<> anywhere(-5.12, 5.12);
  vector<Creature> herd;
  while (herd.size() < HERD) {
    vector<double> genes(GENES);
    for (double& gene : genes) gene = anywhere(gen);
    herd.push_back(create(genes));
  }
  cout << " gen  id     score       cost        mean     gene 0   tied\n";
  for (int generation = 0; generation <= GENERATIONS; generation++) {
    sort(herd.begin(), herd.end(), [](const Creature& a, const Creature& b) { return a.score > b.score; });
    if (generation % 10 == 0) report(generation, herd);
    vector<Creature> next(herd.begin(), herd.begin() + ELITE);
    while (next.size() < HERD) {
      shuffle(herd.begin(), herd.begin() + PARENTS, gen);
      for (int i = 0; i < PARENTS && next.size() < HERD; i += 2) next.push_back(breed(herd[i], herd[i + 1]));
    }
    herd = next;
  }
  auto cheaper = [](const Creature& a, const Creature& b) { return a.cost < b.cost; };
  nth_element(herd.begin(), herd.begin() + HERD / 2, herd.end(), cheaper);
  cout << "median cost " << setprecision(17) << herd[HERD / 2].cost << ", next draw " << gen() << '\n';
}
