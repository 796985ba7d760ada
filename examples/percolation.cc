// Site percolation in float32: sites are tried in shuffled order until one cluster joins top and bottom.
// percolation.ts prints the same. Compile with -std=c++11, since std::random_shuffle left the standard later.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

const int SIDE = 48, SITES = SIDE * SIDE, TOP = SITES, BOTTOM = SITES + 1;
std::vector<int> parent(SITES + 2);

int root(int i) { return parent[i] == i ? i : parent[i] = root(parent[i]); }

void join(int a, int b) {
  int target = root(b);
  parent[root(a)] = target;
}

int main() {
  srand(7);
  for (int trial = 1; trial <= 8; trial++) {
    std::vector<int> order(SITES);
    std::vector<bool> open(SITES);
    std::iota(order.begin(), order.end(), 0);
    std::iota(parent.begin(), parent.end(), 0);
    std::random_shuffle(order.begin(), order.end());
    int tried = 0;
    float weight = 0;
    while (tried < SITES && root(TOP) != root(BOTTOM)) {
      int site = order[tried++], row = site / SIDE, column = site % SIDE;
      float chance = (float)rand() / RAND_MAX;
      if (chance > 0.9f) continue;
      weight += chance * 0.1f;
      open[site] = true;
      if (row == 0 || open[site - SIDE]) join(site, row == 0 ? TOP : site - SIDE);
      if (row == SIDE - 1 || open[site + SIDE]) join(site, row == SIDE - 1 ? BOTTOM : site + SIDE);
      if (column > 0 && open[site - 1]) join(site, site - 1);
      if (column < SIDE - 1 && open[site + 1]) join(site, site + 1);
    }
    printf("trial %d: %d sites tried, weight %.20f\n", trial, tried, weight);
  }
}
