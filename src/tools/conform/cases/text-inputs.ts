/** Seeded inputs for `printf`, `scanf`, `strtod` and their kin. */
import { type Chooser, chooser, listOf } from './choose.js';

/** A call of `printf` with one conversion. */
export interface PrintCall {
  readonly format: string;
  /** The width and the precision, where the format has a star. */
  readonly stars: readonly number[];
  readonly value: number | bigint | string | null;
}

function doubleToPrint({ whole, pick, between }: Chooser): number {
  const size = pick(
    () => Number(`${between(1, 10)}e${whole(-324, 307)}`),
    () => Number(`${whole(1, 2 ** 31 - 1) / 7}e${whole(-15, 8)}`),
    // Exact ties, decimals that only look like ties, and runs of nines that carry.
    () => whole(0, 99999) / (1 << whole(0, 20)),
    () => Number(`${whole(0, 9999)}5e${whole(-12, 20)}`),
    () => Number(`0.${'9'.repeat(whole(1, 18))}${whole(0, 9)}e${whole(-25, 12)}`),
    () => Number(`1e${whole(-323, 308)}`),
    () => pick(0, 5e-324, 2.2250738585072014e-308, Number.MAX_VALUE, Number.POSITIVE_INFINITY, Number.NaN),
  )();
  // A NaN's sign is not promised.
  return Number.isNaN(size) ? size : pick(size, -size);
}

/** Every conversion, with any flags, width and precision. */
export function printCalls(seed: number, count: number): PrintCall[] {
  const choose = chooser(seed);
  const { whole, pick, big } = choose;
  const integer = (): number | bigint =>
    pick(
      whole(-3, 3),
      whole(-(2 ** 31), 2 ** 31 - 1),
      pick(1, -1) * Number(big(53)),
      big(64) * 64n - 2n ** 69n,
      pick(2 ** 63, -1e19),
    );
  const real = (): [string, number] => [pick('', 'l') + pick(...'fFeEgGgaA'), doubleToPrint(choose)];
  const text = (): string => String.fromCharCode(...listOf(whole(0, 12), () => whole(32, 126)));
  return listOf(count, () => {
    const [conversion, value] = pick<(() => [string, PrintCall['value']])[]>(
      real,
      real,
      real,
      () => [pick('', 'hh', 'h', 'l', 'll', 'z', 'j', 't') + pick(...'diuoxX'), integer()],
      () => [pick('', 'l') + pick(...'diux'), integer()],
      () =>
        pick(['s', pick(text(), text(), 'é', 'naïve €5', 'a😀b', null)], ['c', whole(-200, 400)]) as [
          string,
          PrintCall['value'],
        ],
    )();
    const flags = listOf(whole(0, 4), () => pick(...'-+ #0')).join('');
    const width = pick('', whole(1, 30), '*');
    const precision = pick(
      pick('', '.', '.*', '.17'),
      `.${whole(0, 20)}`,
      `.${whole(0, 8)}`,
      `.${whole(0, 1200)}`,
    );
    const format = `<%${flags}${width}${precision}${conversion}%%>`;
    return { format, value, stars: listOf(format.split('*').length - 1, () => whole(-25, 25)) };
  });
}

const PIECES = [
  ...'0 0 1 7 9 0x 0X . . e E e- p p+ - - + f a z inf INF inity i n nan NaN ( ) _ , % ] é'.split(' '),
  ' ',
  ' ',
  '\n',
];
const EDGES = '9223372036854775808 18446744073709551616 4294967297 1e-320 1e309 16777217.0000001'.split(' ');

/** A text that is a number, or nearly. */
export function nearNumber(choose: Chooser): string {
  const { whole, pick } = choose;
  const piece = (): unknown =>
    pick(
      pick(...PIECES),
      pick(...PIECES),
      pick(...EDGES),
      whole(0, 2 ** whole(1, 31)),
      doubleToPrint(choose),
    );
  return listOf(whole(0, 7), piece).join('');
}

/** A call of `scanf`. */
export interface ScanCall {
  readonly text: string;
  readonly format: string;
  /** The conversions whose values are kept. */
  readonly kept: readonly string[];
}

const CONVERSIONS = 'd d i u o x hhd hu ld lu li lx f f lf lf lf lg le s c [0-9] [^,\n] []a-f-] [z-a.]'.split(
  ' ',
);

/** Up to three conversions, on up to three such texts. */
export function scanCalls(seed: number, count: number): ScanCall[] {
  const choose = chooser(seed);
  const { whole, pick } = choose;
  return listOf(count, () => {
    const parts = listOf(whole(1, 3), () => ({ isKept: whole(0, 3) > 0, conversion: pick(...CONVERSIONS) }));
    const directives = parts.map(
      ({ isKept, conversion }) =>
        `${pick('', '', '', '', ' ', ',', '%%', '-', 'é')}%${isKept ? '' : '*'}${pick('', '', '', '', 1, 2, 3, 4, 9)}${conversion}`,
    );
    return {
      text: listOf(whole(0, 3), () => nearNumber(choose)).join(' '),
      format: directives.join('') + pick('', ' '),
      kept: parts.flatMap(({ isKept, conversion }) => (isKept ? [conversion] : [])),
    };
  });
}

/** The type that a conversion stores, as driver/text.h names it. */
export function storedType(conversion: string): string {
  if (/^[sc[]/.test(conversion)) return 'text';
  if (/[fge]$/.test(conversion)) return conversion[0] === 'l' ? 'f64' : 'f32';
  const bits = conversion.startsWith('hh') ? 8 : ({ h: 16, l: 64 }[conversion[0]] ?? 32);
  return `${/[di]$/.test(conversion) ? 'i' : 'u'}${bits}`;
}
