/** The parts `printf`, `scanf` and `qsort`, which driver/text.h answers. Texts are ASCII, where a string is its bytes. */
import { sprintf } from '../../../runtime/stdio/format.js';
import { sscanf } from '../../../runtime/stdio/input.js';
import * as numbers from '../../../runtime/stdlib/numbers.js';
import { qsort } from '../../../runtime/stdlib/qsort.js';
import { chooser, listOf } from './choose.js';
import type { Case, Part } from './part.js';
import {
  nearNumber,
  type PrintCall,
  printCalls,
  type ScanCall,
  scanCalls,
  storedType,
} from './text-inputs.js';
import { bitsOf, inHex, realInC } from './words.js';

const isAscii = (text: string): boolean => /^[\n -~]*$/.test(text);

function typedValue({ format, value }: PrintCall): [type: string, word: string, inC: string] {
  if (typeof value === 'string') return ['text', inHex(value), JSON.stringify(value)];
  if (!/[diuoxXc]%%/.test(format)) return ['double', bitsOf(Number(value)), realInC(Number(value))];
  const isLong = /[lzjt].%%/.test(format);
  const whole = String(BigInt.asIntN(isLong ? 64 : 32, BigInt(value ?? 0)));
  return isLong ? ['long', whole, `${whole}L`] : ['int', whole, whole];
}

function printCase(call: PrintCall): Case[] {
  const { format, stars, value } = call;
  if (value === null || !isAscii(String(value))) return [];
  const printed = sprintf(format, ...stars, value);
  if (!isAscii(printed)) return [];
  const [type, word, inC] = typedValue(call);
  const question = ['snprintf', inHex(format), ...stars, type, word].join(' ');
  const args = [JSON.stringify(format), ...stars, inC].join(', ');
  return [
    {
      question,
      answer: `${printed.length} ${inHex(printed)}`,
      subject: 'snprintf',
      inC: () => `printf(${args});`,
    },
  ];
}

function scanCase({ text, format, kept }: ScanCall): Case {
  const types = kept.map(storedType);
  const values = sscanf(text, format);
  const words = (values ?? []).map((value, i) =>
    typeof value === 'string' ? inHex(value) : types[i][0] === 'f' ? bitsOf(Number(value)) : value,
  );
  return {
    question: ['sscanf', inHex(text), inHex(format), ...types].join(' '),
    answer: [values?.length ?? -1, ...words].join(' '),
    subject: 'sscanf',
    inC: () =>
      `sscanf(${[JSON.stringify(text), JSON.stringify(format), ...types.map((_, i) => `&out${i + 1}`)].join(', ')});`,
  };
}

/** The calls of `strtod` and its kin. */
function conversionCases(): Case[] {
  const choose = chooser(12);
  const texts = listOf(3000, () => nearNumber(choose)).filter(isAscii);
  return texts.flatMap((text) =>
    (['strtol', 'strtoul', 'strtod', 'strtof', 'atoi', 'atol', 'atof'] as const).map((name) => {
      const base = /^strtou?l/.test(name) ? [choose.pick(0, 0, 10, 16, 2, 8, 36)] : [];
      const [value, ...end] = [Reflect.get(numbers, name)(text, ...base)].flat();
      return {
        question: [name, inHex(text), ...base].join(' '),
        answer: [/[df]$/.test(name) ? bitsOf(Number(value)) : value, ...end].join(' '),
        subject: name,
        inC: () => `${name}(${[JSON.stringify(text), ...end.map(() => '&end'), ...base].join(', ')});`,
      };
    }),
  );
}

/** Those of driver/text.h, each as its C. */
const COMPARATORS: readonly (readonly [string, (a: number, b: number) => number | boolean])[] = [
  ['the order of a / 10', (a, b) => Math.sign(Math.trunc(a / 10) - Math.trunc(b / 10))],
  ['a > b', (a, b) => a > b],
  ['a % 7 < b % 7 ? -1 : 1', (a, b) => (a % 7 < b % 7 ? -1 : 1)],
  ['a / 1e9 - b / 1e9', (a, b) => a / 1e9 - b / 1e9],
  ['a - b', (a, b) => a - b],
];

function sortCases(): Case[] {
  const { whole, pick } = chooser(13);
  return listOf(500, (i) => {
    const [kind, most] = [Math.floor(i / 100), pick(50, 2 ** 31 - 1)];
    const items = listOf(whole(1, 3 + ((i % 100) >> 1)), () => whole(-most, most));
    const [pairs, sorted] = [[] as string[], i % 2 ? [...items] : Int32Array.from(items)];
    const [words, compare] = COMPARATORS[kind];
    qsort(sorted, (a, b) => pairs.push(`${a},${b}`) && compare(a, b));
    return {
      question: ['qsort', kind, items.length, ...items].join(' '),
      answer: [...pairs, ...sorted].join(' '),
      subject: 'qsort',
      inC: () =>
        `qsort((int[]){${items.join(', ')}}, ${items.length}, sizeof(int), compare); /* by ${words}; the pairs that it compares come first */`,
    };
  });
}

/** The three parts. */
export const TEXT_PARTS: Readonly<Record<string, Part>> = {
  printf: { cases: () => printCalls(11, 6000).flatMap(printCase) },
  scanf: {
    cases: () => [
      ...scanCalls(12, 4000)
        .filter(({ text, format }) => isAscii(text + format))
        .map(scanCase),
      ...conversionCases(),
    ],
  },
  qsort: { cases: sortCases },
};
