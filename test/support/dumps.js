// What is known of the dumps in test/tools/dumps. All come from glibc with seed 42.

// In samples/, which hold 12 draws each: those that are not raw, and those that are states.
export const SAMPLE_EXPRESSIONS = {
  'mod100.txt': 'rand() % 100',
  'g17.txt': 'rand() / (double)RAND_MAX',
  'drand.txt': 'drand48()',
  'mrand.txt': 'mrand48()',
};
export const STATES = ['gdbp.txt', 'gdbx.txt', 'x48.bin'];

// Those in posted/ that are right.
export const POSTED = [
  { name: 'hex-bytes.txt', as: 'rand() % 256', count: 16 },
  { name: 'prompts.txt', as: 'rand() % 41 + 10', count: 8 },
  { name: 'footer.txt', as: 'rand() % 100', count: 8 },
  { name: 'two-dice.txt', as: 'rand() % 6 + 1', count: 24 },
  { name: 'by-column.txt', as: '2.0 * rand() / RAND_MAX - 1', count: 9 },
  { name: 'two-expressions.txt', as: 'rand() % 640, rand() % 480', count: 24 },
  { name: 'percent.txt', as: '100.0 * rand() / RAND_MAX', count: 10 },
  { name: 'scaled.txt', as: '(int)(10.0 * rand() / (RAND_MAX + 1.0)) + 1', count: 24 },
  { name: 'rand_r.txt', as: 'rand_r(&seed)', count: 5 },
  { name: 'fortran.txt', as: 'drand48()', count: 12 },
  { name: 'list.txt', as: 'rand() % 100', count: 10 },
  { name: 'letters.txt', as: "'a' + rand() % 26", count: 16, flags: ['--format', 'chars'] },
];
