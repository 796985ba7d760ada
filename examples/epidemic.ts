/** An epidemic in a few towns, driven by a queue of events with many tied times: the port of epidemic.cc. */
import { exp } from 'glibc-random/math';
import * as std from 'glibc-random/std';

const [SUSCEPTIBLE, EXPOSED, INFECTIOUS, RECOVERED] = [0, 1, 2, 3];

interface Event {
  time: number;
  kind: 'contact' | 'onset' | 'recovery';
  person: number;
}

const [TOWNS, TOWN_SIZE] = [6, 2000];
const PEOPLE = TOWNS * TOWN_SIZE;

const gen = new std.mt19937(2718);
const events = new std.priority_queue<Event>((a, b) => a.time > b.time);
const health = new Uint8Array(PEOPLE).fill(SUSCEPTIBLE);
const counts = [PEOPLE, 0, 0, 0];

const latency = new std.gamma_distribution(3, 1.2);
const illness = new std.exponential_distribution(0.2);
const destination = new std.discrete_distribution([8, 5, 3, 2, 1, 1]);
const travels = new std.bernoulli_distribution(0.04);

function schedule(time: number, kind: Event['kind'], person: number): void {
  events.push({ time: Math.ceil(time * 24) / 24, kind, person });
}

function become(person: number, next: number): void {
  counts[health[person]]--;
  counts[next]++;
  health[person] = next;
}

/** Plans all contacts of one illness. People meet less when many are ill. */
function fallIll(person: number, now: number): void {
  become(person, INFECTIOUS);
  const duration = illness.draw(gen);
  const caution = exp((-8 * counts[INFECTIOUS]) / PEOPLE);
  const contacts = new std.poisson_distribution(0.7 * caution * duration);
  const moment = new std.uniform_real_distribution(now, now + duration);
  for (let left = contacts.draw(gen); left > 0; left--) {
    const town = travels.draw(gen) ? destination.draw(gen) : Math.trunc(person / TOWN_SIZE);
    const other = town * TOWN_SIZE + new std.uniform_int_distribution(0, TOWN_SIZE - 1).draw(gen);
    schedule(moment.draw(gen), 'contact', other);
  }
  schedule(now + duration, 'recovery', person);
}

// A plain number prints as a double, so every integer is marked as one.
function report(day: number): void {
  std.cout.print(std.setw(4), std.int(day));
  for (const count of counts) std.cout.print(std.setw(8), std.int(count));
  std.cout.print(std.setw(12), counts[INFECTIOUS] / PEOPLE, '\n');
}

for (let person = 0; person < 8; person++) schedule(0, 'contact', person);
std.cout.print(' day       S       E       I       R  prevalence\n');
let [day, ties, now, exposureTimes] = [0, 0, 0, 0];
while (!events.empty()) {
  const event = events.pop();
  if (event.time === now) ties++;
  now = event.time;
  for (; day <= now; day += 10) report(day);
  if (event.kind === 'onset') fallIll(event.person, now);
  else if (event.kind === 'recovery') become(event.person, RECOVERED);
  else if (health[event.person] === SUSCEPTIBLE) {
    become(event.person, EXPOSED);
    exposureTimes += now;
    schedule(now + latency.draw(gen), 'onset', event.person);
  }
}
std.cout.print('over on day ', now, ', after ', std.int(ties), ' tied events\n');
std.cout.print('mean day of exposure ', std.setprecision(17), exposureTimes / counts[RECOVERED], std.endl);
