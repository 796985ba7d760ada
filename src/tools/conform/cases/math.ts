/** The part `math`: every function that the library has, on the inputs of math-inputs.ts. */
import { SIGNATURES } from '../../../runtime/math/catalogue.js';
import * as math from '../../../runtime/math/index.js';
import { CASES, seededInputs, specialInputs } from './math-inputs.js';
import telling from './math-telling.json' with { type: 'json' };
import type { Answered, Case, Part } from './part.js';
import { bitsOf, digestOf, realInC } from './words.js';

/** How many seeded inputs a function gets, and at most how many special ones. */
const [SEEDED, SPECIAL] = [2000, 800];

/** The recorded inputs on which glibc's result is neither the correctly rounded one nor that of unfused steps. */
function tellingInputs(name: string): number[][] {
  return (Reflect.get(telling, name) ?? []).map((row: number[]) => row.slice(0, -1));
}

function rowsOf(columns: readonly Float64Array[]): number[][] {
  return Array.from(columns[0], (_, row) => columns.map((column) => column[row]));
}

function casesOf([name, signature]: readonly [string, string]): Case[] {
  const key = name in CASES ? name : `${name}0`;
  const special = rowsOf(specialInputs(key));
  // A step with no factor in common with the number of special values gives each argument all of them.
  const step = special.length <= SPECIAL ? 1 : 6 * Math.ceil(special.length / SPECIAL / 6) - 1;
  const rows = [
    ...tellingInputs(key),
    ...rowsOf(seededInputs(key, SEEDED, 11)),
    ...special.filter((_, i) => i % step === 0),
  ];
  const types = signature.match(/(?<=\(|, )[^,)]+/g) as string[];
  const pointers = types.flatMap((type, i) => (type.endsWith('*') ? [`&out${i}`] : []));
  const call = Reflect.get(math, name);
  return rows.map((row) => {
    const args = row.map((x, i) => (types[i] === 'float' ? Math.fround(x) : types[i] === 'int' ? x | 0 : x));
    return {
      question: `${name} ${args.map(bitsOf).join(' ')}`,
      answer: [call(...args)].flat().map(bitsOf).join(' '),
      subject: name,
      inC: () =>
        `${name}(${[...args.map((x, i) => (types[i] === 'int' ? x : realInC(x))), ...pointers].join(', ')});`,
    };
  });
}

/** Libraries that are known by a digest of their results for the telling inputs of these functions. */
const WITNESSES = ['exp', 'log', 'pow', 'sin', 'cos'];
const KNOWN: Readonly<Record<string, string>> = {
  '6am7ul': "no FMA: these are glibc's results on a processor without fused multiply-add",
  '10od11w': "these are musl's results",
};

function explain(answers: readonly Answered[]): string {
  const bySubject = new Map<string, Answered[]>();
  for (const answered of answers) {
    const { subject } = answered[0];
    if (!bySubject.get(subject)?.push(answered)) bySubject.set(subject, [answered]);
  }
  const shares = [...bySubject].flatMap(([name, own]) => {
    const differing = own.filter(([{ answer }, found]) => found !== answer).length;
    return differing === 0 ? [] : [`${name} ${Number(((100 * differing) / own.length).toPrecision(2))}%`];
  });
  const witnessed = WITNESSES.flatMap(
    (name) => bySubject.get(name)?.slice(0, tellingInputs(name).length) ?? [],
  );
  const known = KNOWN[digestOf(witnessed.map(([, found]) => found).join())];
  return `${known ? `${known}; ` : ''}the shares of cases that differ are ${shares.join(', ')}`;
}

/** The part. */
export const MATH_PART: Part = { cases: () => [...SIGNATURES].flatMap(casesOf), explain };
