// Plain, slow models on bigints, which share no code with the library.

export const take = (count, draw) => Array.from({ length: count }, () => draw());
export const draws = (engine, count) => take(count, () => engine.next());
export const range = (count) => Array.from({ length: count }, (_, i) => i);

export const TYPES = [0, 1, 2, 3, 4];
export const SIZES = [8, 32, 64, 128, 256];
export const GLIBC_LAGS = [null, [7, 3], [15, 1], [31, 3], [63, 1]];

const OPS = { add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, xor: (a, b) => a ^ b };

// The `count` words after `start`, unsigned.
export function laggedModel({ lags, op }, start, count) {
  const x = Array.from(start, BigInt);
  while (x.length < start.length + count) {
    x.push(BigInt.asUintN(32, lags.map((lag) => x[x.length - lag]).reduce(OPS[op])));
  }
  return x.slice(start.length).map(Number);
}

export function lcgModel(a, c, m, seed, count) {
  let x = BigInt(seed);
  return take(count, () => {
    x = (BigInt(a) * x + BigInt(c)) % BigInt(m);
    return Number(x);
  });
}

const SEEDERS = {
  glibc: (word) => (((BigInt.asIntN(32, word) * 16807n) % 2147483647n) + 2147483647n) % 2147483647n,
  unsigned: (word) => (word * 16807n) % 2147483647n,
  bsd: (word) => BigInt.asUintN(32, word * 1103515245n + 12345n),
};

export function glibcModel(seed, count, type = 3, seeding = 'glibc') {
  if (type === 0) return lcgModel(1103515245, 12345, 2 ** 31, seed || 1, count);
  const [degree, separation] = GLIBC_LAGS[type];
  const ring = [BigInt(seed || 1)];
  while (ring.length < degree) ring.push(SEEDERS[seeding](ring.at(-1)));
  const values = range(10 * degree + count).map((n) => {
    const front = (n + separation) % degree;
    ring[front] = BigInt.asUintN(32, ring[front] + ring[n % degree]);
    return Number(ring[front] / 2n);
  });
  return values.slice(10 * degree);
}

// A C buffer with this ring.
export function bufferOf(type, ring, rear = 0) {
  return new Uint8Array(Int32Array.of(5 * rear + type, ...ring).buffer);
}

// Kolmogorov-Smirnov against the uniform law. It passes 1.95 one time in 1000.
export function ksStatistic(values) {
  const n = values.length;
  const gaps = values
    .toSorted((a, b) => a - b)
    .map((value, i) => Math.max(value - i / n, (i + 1) / n - value));
  return Math.sqrt(n) * Math.max(...gaps);
}
