// An epidemic in a few towns, driven by a queue of events. Times are rounded to the hour, so many are tied.
#include <cmath>
#include <iomanip>
#include <iostream>
#include <queue>
#include <random>
#include <vector>

enum Health { SUSCEPTIBLE, EXPOSED, INFECTIOUS, RECOVERED };
enum Kind { CONTACT, ONSET, RECOVERY };

struct Event {
  double time;
  Kind kind;
  int person;
};

struct Later {
  bool operator()(const Event& a, const Event& b) const { return a.time > b.time; }
};

const int TOWNS = 6, TOWN_SIZE = 2000, PEOPLE = TOWNS * TOWN_SIZE;

std::mt19937 gen(2718);
std::priority_queue<Event, std::vector<Event>, Later> events;
std::vector<Health> health(PEOPLE, SUSCEPTIBLE);
int counts[4] = {PEOPLE, 0, 0, 0};

std::gamma_distribution<> latency(3.0, 1.2);
std::exponential_distribution<> illness(0.2);
std::discrete_distribution<> destination({8, 5, 3, 2, 1, 1});
std::bernoulli_distribution travels(0.04);

void schedule(double time, Kind kind, int person) { events.push({std::ceil(time * 24) / 24, kind, person}); }

void become(int person, Health next) {
  counts[health[person]]--;
  counts[next]++;
  health[person] = next;
}

// Plans all contacts of one illness. People meet less when many are ill.
void fallIll(int person, double now) {
  become(person, INFECTIOUS);
  double duration = illness(gen);
  double caution = std::exp(-8.0 * counts[INFECTIOUS] / PEOPLE);
  std::poisson_distribution<> contacts(0.7 * caution * duration);
  std::uniform_real_distribution<> moment(now, now + duration);
  for (int left = contacts(gen); left > 0; left--) {
    int town = travels(gen) ? destination(gen) : person / TOWN_SIZE;
    int other = town * TOWN_SIZE + std::uniform_int_distribution<>(0, TOWN_SIZE - 1)(gen);
    schedule(moment(gen), CONTACT, other);
  }
  schedule(now + duration, RECOVERY, person);
}

void report(int day) {
  std::cout << std::setw(4) << day;
  for (int count : counts) std::cout << std::setw(8) << count;
  std::cout << std::setw(12) << 1.0 * counts[INFECTIOUS] / PEOPLE << '\n';
}

int main() {
  for (int person = 0; person < 8; person++) schedule(0, CONTACT, person);
  std::cout << " day       S       E       I       R  prevalence\n";
  int day = 0, ties = 0;
  double now = 0, exposureTimes = 0;
  while (!events.empty()) {
    Event event = events.top();
    events.pop();
    if (event.time == now) ties++;
    now = event.time;
    for (; day <= now; day += 10) report(day);
    if (event.kind == ONSET) fallIll(event.person, now);
    else if (event.kind == RECOVERY) become(event.person, RECOVERED);
    else if (health[event.person] == SUSCEPTIBLE) {
      become(event.person, EXPOSED);
      exposureTimes += now;
      schedule(now + latency(gen), ONSET, event.person);
    }
  }
  std::cout << "over on day " << now << ", after " << ties << " tied events\n";
  std::cout << "mean day of exposure " << std::setprecision(17) << exposureTimes / counts[RECOVERED] << std::endl;
}
