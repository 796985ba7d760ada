/** A genetic algorithm on Rastrigin's function, whose sort meets many ties: the port of genetic.cc. */
import { cos, M_PI } from 'glibc-random/math';
import * as std from 'glibc-random/std';

const { cout, int, setfill, setprecision, setw } = std;
const [GENES, HERD, PARENTS, ELITE, GENERATIONS] = [12, 120, 40, 6, 150];

interface Creature {
  genes: number[];
  cost: number;
  score: number;
  id: number;
}

const gen = new std.mt19937_64(new std.seed_seq([19, 91, 7]));
const mutation = new std.normal_distribution(0, 0.35);
const unit = new std.uniform_real_distribution(0, 1);
let born = 0;

function create(genes: number[]): Creature {
  let cost = 10 * GENES;
  for (const gene of genes) cost += gene * gene - 10 * cos(2 * M_PI * gene);
  return { genes, cost, score: Math.trunc(Math.trunc(200 - cost) / 4), id: born++ };
}

/** The child takes its first genes from the mother and the others from the father, and some of them mutate. */
function breed(mother: Creature, father: Creature): Creature {
  const cut = new std.uniform_int_distribution(1, GENES - 1).draw(gen);
  const genes = new Array<number>(GENES);
  for (let i = 0; i < GENES; i++) {
    genes[i] = i < cut ? mother.genes[i] : father.genes[i];
    if (unit.draw(gen) < 0.15) genes[i] += mutation.draw(gen);
  }
  return create(genes);
}

function report(generation: number, herd: Creature[]): void {
  let sum = 0;
  for (const creature of herd) sum += creature.cost;
  const [best] = herd;
  cout.print(setfill('0'), setw(4), int(generation), setfill(' '), '  ');
  cout.print(std.left, setw(7), std.hex, int(best.id), std.dec, std.right, setw(5), int(best.score));
  cout.print(std.fixed, setprecision(4), setw(11), best.cost);
  cout.print(std.scientific, setprecision(3), setw(12), sum / HERD);
  cout.print(std.showpos, std.defaultfloat, setw(11), best.genes[0], std.noshowpos);
  cout.print(std.boolalpha, setw(7), best.score === herd[ELITE].score, std.endl);
}

const anywhere = new std.uniform_real_distribution(-5.12, 5.12);
let herd: Creature[] = [];
while (herd.length < HERD) herd.push(create(Array.from({ length: GENES }, () => anywhere.draw(gen))));
cout.print(' gen  id     score       cost        mean     gene 0   tied\n');
for (let generation = 0; generation <= GENERATIONS; generation++) {
  std.sort(herd, (a, b) => a.score > b.score);
  if (generation % 10 === 0) report(generation, herd);
  const next = herd.slice(0, ELITE);
  while (next.length < HERD) {
    std.shuffle(herd, gen, { last: PARENTS });
    for (let i = 0; i < PARENTS && next.length < HERD; i += 2) next.push(breed(herd[i], herd[i + 1]));
  }
  herd = next;
}
std.nth_element(herd, HERD / 2, (a, b) => a.cost < b.cost);
cout.print('median cost ', setprecision(17), herd[HERD / 2].cost, ', next draw ', gen.draw(), '\n');
