import { GlibcRandom } from 'glibc-random';
import { cbrt, cos, exp, log, pow, sin } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';

const YEAR = 365;
const REVIEW = 5 * YEAR;
const source = new GlibcRandom(1859);

const between01 = () => (source.next() + 0.5) / 2147483648;

const bell = () => {
  const radius = Math.sqrt(-2 * log(between01()));
  return radius * cos(2 * Math.PI * between01());
};

const climate = { anomaly: 0, storms: 0, ticket: 7 };
const lake = { level: 420, capacity: 900, sediment: 0 };
const books = { energy: 0, spent: 0, shortages: 0 };

const storm = (today) => {
  climate.storms += 1;
  climate.ticket = (Math.imul(climate.ticket, 2654435761) + today) >>> 0;
  return 260 * pow(between01(), -0.3);
};

const inflow = (today) => {
  climate.anomaly = 0.93 * climate.anomaly + 0.31 * bell();
  const season = 1 + 0.45 * sin((2 * Math.PI * (today % YEAR)) / YEAR);
  const usual = 5.2 * exp(0.6 * climate.anomaly) * season;
  const isStormy = source.next() % 4000 === 0;
  return isStormy ? usual + storm(today) : usual;
};

const release = (today) => {
  const decade = Math.floor(today / (10 * YEAR));
  const demand = 4.1 + (0.7 * decade) / 8;
  if (lake.level >= demand) return demand;
  books.shortages += 1;
  return lake.level;
};

const balance = (gained, released) => {
  const evaporated = 0.0021 * pow(lake.level, 0.667);
  lake.level = Math.max(0, lake.level + (gained - released - evaporated));
  books.energy += released * 9.81 * cbrt(lake.level) * 0.87;
  lake.sediment += 0.00013 * gained * gained;
};

const spill = () => {
  const room = lake.capacity - lake.sediment;
  if (lake.level <= room) return;
  books.spent += 0.02 * (lake.level - room);
  lake.level = room;
};

const raise = () => {
  const height = 35 + 20 * between01();
  const insurance = Math.trunc((climate.storms * 100) / 3);
  books.spent += (height * height) / 7.5 + insurance;
  lake.capacity += height;
  lake.sediment *= 0.72;
};

for (let today = 1; today <= 80 * YEAR; today++) {
  const gained = inflow(today);
  balance(gained, release(today));
  spill();
  if (today % REVIEW !== 0) continue;
  if (today > 40 * YEAR) raise();
  printf('year %2d v %.14g kwh %.15g cost %.15g dry %d id %u\n', today / YEAR, lake.level, books.energy, books.spent, books.shortages, climate.ticket);
}
