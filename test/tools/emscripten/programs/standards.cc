// Sorts, heaps and exceptions, in each standard of C++. Items that differ in their last digit alone are equal.
#include <bits/stdc++.h>
using namespace std;

static bool by_tens(int a, int b) { return a / 10 < b / 10; }
static bool is_odd(int a) { return a % 2; }

static void jump() {
  static jmp_buf place;
  if (!setjmp(place)) longjmp(place, 1);
  cout << "jumped\n";
}

static void show(const vector<int> &items) {
  copy(items.begin(), items.end(), ostream_iterator<int>(cout, " "));
  cout << '\n';
}

int main() {
  vector<int> items;
  for (int i = 0; i < 200; i++) items.push_back(i);
  random_shuffle(items.begin(), items.end()), show(items);
  partition(items.begin(), items.end(), is_odd), show(items);
  priority_queue<int, vector<int>, bool (*)(int, int)> queue(by_tens, items);
  for (; !queue.empty(); queue.pop()) cout << queue.top() << ' ';
  sort(items.begin(), items.end(), by_tens), show(items);
#if __cplusplus >= 202002L
  mt19937 engine(3);
  ranges::shuffle(items, engine), show(items);
  ranges::make_heap(items, by_tens), show(items);
  ranges::sort(items, greater(), [](int item) { return item / 10; }), show(items);
#endif
  try {
    cout << items.at(1000);
  } catch (const out_of_range &) {
    cout << "caught\n";
  }
  jump();
}
