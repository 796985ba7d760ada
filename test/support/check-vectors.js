import { digestOf, lineOf } from '../../src/tools/conform/cases/words.js';
import { ANSWERS, checksum, functionOf, RECORDED, recordedInputs, resultsOf } from './recorded.js';

// Holds the portable entries against the recorded vectors. It needs nothing of Node, so the same
// check runs in every runtime. It returns how many comparisons it made, and those that failed.
export function checkVectors(
  { main, engines, analysis, diagnose, math, stdio, std },
  { recorded, farJumps, table, frozen, ...vectors },
) {
  const failures = [];
  let checks = 0;
  const same = (what, actual, expected) => {
    checks++;
    if (String(actual) !== String(expected)) failures.push(`${what}: got ${actual}, expected ${expected}`);
  };
  const take = (count, draw) => Array.from({ length: count }, () => draw());
  const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

  same('unseeded random', take(5, main.random), recorded.unseeded.random);
  same('unseeded drand48', take(3, main.drand48), recorded.unseeded.drand48);
  for (const { type, seed, first, bytesAfter10000, after10000 } of recorded.random) {
    const what = `type ${type}, seed ${seed}`;
    const filled = new main.GlibcRandom(seed, { type });
    same(what, filled.fill(new Int32Array(10000)).subarray(0, 5), first);
    same(`${what}, bytes`, hex(filled.toBytes()), bytesAfter10000);
    same(
      `${what}, jump`,
      new main.GlibcRandom(seed, { type }).jump(10000).fill(new Float64Array(3)),
      after10000,
    );
    if (type !== 3) continue;
    main.srand(seed);
    same(`${what}, rand`, take(10003, main.rand).slice(10000), after10000);
  }
  for (const { type, seed, bytesAfter10000 } of recorded.random) {
    const buffer = new Uint8Array(bytesAfter10000.length / 2);
    main.initstate(seed, buffer);
    take(5000, main.random);
    main.unrankRand(5000);
    main.setstate(buffer);
    same(`type ${type}, seed ${seed}, live buffer`, hex(buffer), bytesAfter10000);
    same(`type ${type}, seed ${seed}, rank`, main.rankRand(), 10000);
  }
  for (const { seed, drand48, lrand48, mrand48, after10000 } of recorded.rand48) {
    main.srand48(seed);
    same(
      `srand48(${seed})`,
      [take(3, main.drand48), take(3, main.lrand48), take(3, main.mrand48)],
      [drand48, lrand48, mrand48],
    );
    same(
      `Rand48(${seed}) doubles`,
      new main.Rand48(seed).fillDouble(new Float64Array(200)).subarray(0, 3),
      drand48,
    );
    same(`Rand48(${seed})`, new main.Rand48(seed).fill(new Int32Array(10003)).subarray(10000), after10000);
  }
  for (const { seed, values, cell } of recorded.randR) {
    const state = Uint32Array.of(seed);
    same(`rand_r(${seed})`, [take(4, () => main.rand_r(state)), state], [values, cell]);
  }
  for (const { type, seed, stride, next } of farJumps.cases) {
    same(
      `type ${type}, jump ${stride}`,
      new main.GlibcRandom(seed, { type }).jump(BigInt(stride)).fill(new Int32Array(3)),
      next,
    );
  }

  main.setstate(new main.GlibcRandom(table.seed, table).toBytes());
  const parts = table.countsOver15Ranks.map((_, me) => main.createProcessRandomTable(me, 15, 123));
  same(
    'table, counts',
    parts.map((part) => part.length),
    table.countsOver15Ranks,
  );
  same('table', parts, table.values);

  for (const { name, seed, first, after10000, state } of frozen.engines) {
    const values = engines.createEngine(name, { seed }).fill(new Float64Array(10003));
    same(name, [values.subarray(0, 3), values.subarray(10000)], [first, after10000]);
    same(`${name}, saved`, engines.engineFromJSON(state).jump(10000).fill(new Float64Array(3)), after10000);
  }
  for (const [name, { vectors: rows = [] }] of Object.entries(vectors.platforms)) {
    for (const { seed, first5, value10000 } of rows) {
      const make = () => engines.createEngine(name, { seed: seed ?? undefined });
      const values = make().fill(new Int32Array(10000));
      same(
        `${name}, seed ${seed}`,
        [values.subarray(0, 5), values[9999], make().jump(9999).next()],
        [first5, value10000, value10000],
      );
    }
  }
  const { seed, first } = recorded.random.find((row) => row.type === 3 && row.seed > 2 ** 30);
  const remainders = first.map((value) => value % 10_000);
  const range = [seed - 1e5, seed];
  same('findSeed', diagnose.findSeed(remainders, { as: 'rand() % 10000', type: 3, seeds: range }), seed);
  same('minstd', new engines.Mcg(engines.MINSTD).jump(9999).next(), 1043618065);
  same('spectral test', analysis.spectralTest(16807, 2147483647).merit.toFixed(6), '0.337513');
  same(
    'battery',
    analysis.runBattery(new engines.Mcg(engines.RANDU), { draws: 2 ** 18, tests: ['serial-triples'] })[0]
      .verdict,
    'fail',
  );

  for (const [name, checksums] of Object.entries(vectors.math.checksums)) {
    const call = functionOf(math, name);
    same(
      name,
      recordedInputs(name).map((columns) => checksum(resultsOf(call, columns))),
      checksums,
    );
    for (const row of vectors.telling[name] ?? [])
      same(`${name}(${row.slice(0, -1)})`, call(...row.slice(0, -1)), row.at(-1));
  }
  for (const [format, stars, kind, value, expected] of vectors.printf.cases) {
    const argument = kind === 'bigint' ? BigInt(value) : kind === 'number' ? Number(value) : value;
    same(`${format} of ${value}`, stdio.sprintf(format, ...stars, argument), expected);
  }
  for (const [gcc, programs] of Object.entries(vectors.std)) {
    for (const [name, digests] of Object.entries(programs)) {
      const expected = digests.split(' ');
      for (const [i, question] of RECORDED[name]().entries()) {
        const answer = ANSWERS[name]({ std, engines }, question, Number(gcc));
        same(`gcc ${gcc}, ${lineOf(question).slice(0, 200)}`, digestOf(answer), expected[i]);
      }
    }
  }
  return { checks, failures };
}
