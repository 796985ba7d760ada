// ALGORITHM COMPARATOR FIRST PLACE LAST KEYS: a hash of the final order, and one of the comparator's calls.
#include <algorithm>
#include <numeric>
#include <queue>

#include "words.h"

using namespace std;

static string answer(Words &question) {
  const string algorithm = question.word(), comparator = question.word();
  const long from = question.whole(), place = question.whole(), to = question.whole();
  vector<double> keys;
  for (const string &key : question.list()) keys.push_back(strtod(key.c_str(), nullptr));
  // The items have a guard on either side, whose use ends the run.
  const int guard = -1;
  vector<int> guarded(keys.size() + 2, guard);
  const auto items = guarded.begin() + 1, first = items + from, last = items + to;
  iota(items, guarded.end() - 1, 0);
  Hash calls, order;
  uint32_t coin = keys.size();
  const auto less = [&](int a, int b) {
    if (a == guard || b == guard) throw 0;
    calls.add(a), calls.add(b);
    if (comparator == "coin") return (coin = coin * 69069 + 1) >> 30 == 0;
    return comparator == "orEqual" ? keys[a] <= keys[b] : keys[a] < keys[b];
  };
  try {
    if (algorithm == "sort") sort(first, last, less);
    if (algorithm == "stable_sort") stable_sort(first, last, less), calls = {};
    if (algorithm == "nth_element") nth_element(first, items + place, last, less);
    if (algorithm == "partial_sort") partial_sort(first, items + place, last, less);
    if (algorithm == "heap") {
      make_heap(first, items + place, less);
      for (auto end = items + place; end < last;) push_heap(first, ++end, less);
      for (auto end = last; end > items + place; end--) pop_heap(first, end, less);
      sort_heap(first, items + place, less);
    }
    if (algorithm == "queue") {
      priority_queue<int, vector<int>, decltype(less)> queue(items, items + place, less);
      for (long i = place; i < to; i++) {
        queue.push(i);
        if (i % 3 == 0) order.add(queue.top()), queue.pop();
      }
      for (; !queue.empty(); queue.pop()) order.add(queue.top());
    }
  } catch (int) {
    return "ran off";
  }
  for (size_t i = 0; i < keys.size(); i++) order.add(items[i]);
  return to_string(order.sum) + " " + to_string(calls.sum);
}

ANSWERS(order)
