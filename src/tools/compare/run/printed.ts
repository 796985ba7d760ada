/** The numbers in a printed line, and the doubles that a program formatted. */
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { type Printed, readNumber } from '../../dumps/numbers.js';
import { ANYWHERE } from '../watch/protocol.js';

const NUMBER =
  /[-+]?(?:0x[\da-f.]+(?:p[-+]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\b(?:nan|inf(?:inity)?)\b)/gi;

/** A number as it stands in a line. */
export interface Token extends Printed {
  readonly text: string;
  readonly column: number;
}

/** The numbers of a line, in order. */
export function tokensOf(line: string): Token[] {
  return Array.from(line.matchAll(NUMBER), ({ 0: text, index: column }) => {
    const special = /nan/i.test(text) ? Number.NaN : Number(`${text[0] === '-' ? '-' : ''}Infinity`);
    return { text, column, ...(readNumber(text) ?? { value: special, margin: 0 }) };
  });
}

/** A line without its numbers and its white space. */
export function wordsOf(line: string): string {
  return line.replace(NUMBER, '').replace(/\s/g, '');
}

/** Whether a double may have been printed as this number. */
export function roundsTo(exact: number, { value, margin }: Printed): boolean {
  return Math.abs(exact - value) <= margin + Math.abs(value) * 2 ** -52;
}

/** The doubles in PREFIX.numbers that may have gone to one output, from the record `first` up to `end`. */
export function* formattedBy(
  prefix: string,
  output: number,
  first = 0,
  end = Number.POSITIVE_INFINITY,
): Generator<number> {
  if (!existsSync(`${prefix}.numbers`)) return;
  const file = openSync(`${prefix}.numbers`, 'r');
  const block = new Float64Array(8192);
  try {
    for (let [at, count] = [first, 1]; at < end && count > 0; at += count) {
      count = Math.min(end - at, readSync(file, block, 0, block.byteLength, 16 * at) >> 4);
      for (let i = 0; i < count; i++)
        if (block[2 * i] === output || block[2 * i] === ANYWHERE) yield block[2 * i + 1];
    }
  } finally {
    closeSync(file);
  }
}
