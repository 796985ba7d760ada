/** Every public name of this folder, and the engines of C++. */
export type { Items } from '../../core/merge-sort.js';
export type { CxxOptions, Seed } from '../../engines/cxx.js';
export {
  MinstdRand as minstd_rand,
  MinstdRand0 as default_random_engine,
  MinstdRand0 as minstd_rand0,
} from '../../engines/minstd.js';
export { SeedSeq as seed_seq } from '../../engines/seed-seq.js';
export { Mt19937 as mt19937, Mt19937_64 as mt19937_64 } from '../../engines/twister.js';
export * from './algorithms.js';
export * from './conversions.js';
export type { Distribution } from './distribution.js';
export * from './distributions.js';
export type { Generator } from './generator.js';
export { cin, ifstream, type istream, istringstream } from './istream.js';
export {
  boolalpha,
  dec,
  defaultfloat,
  endl,
  fixed,
  flush,
  hex,
  int,
  internal,
  left,
  type Manipulator,
  noboolalpha,
  noshowpoint,
  noshowpos,
  nouppercase,
  oct,
  right,
  scientific,
  setfill,
  setprecision,
  setw,
  showpoint,
  showpos,
  type TypedInteger,
  unsigned,
  uppercase,
} from './manipulators.js';
export { cerr, cout, ofstream, type ostream, ostringstream } from './ostream.js';
export { random_device } from './random-device.js';
export { greater, type Less, less, type Range } from './ranges.js';
export { generate_canonical, type RealOptions } from './reals.js';
export * from './shuffle.js';
export { type Printable, to_string } from './value-text.js';
