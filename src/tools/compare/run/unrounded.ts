/** For `--strict`: compares the doubles behind equal text. Each number in the text is given the next double that fits it. */
import { createReadStream } from 'node:fs';
import { eachLine, type Reading, type Spot } from './outputs.js';
import { formattedBy, roundsTo, type Token, tokensOf } from './printed.js';
import { type Both, both, SIDES } from './sides.js';

/** This many doubles may be formatted for something else, between two that are printed here. */
const LOOK_AHEAD = 64;

/** One side's doubles, in the order in which it formatted them. */
class Doubles {
  private readonly upcoming: number[] = [];
  private lent = 0;

  constructor(private readonly source: Generator<number>) {}

  /** The double behind a number, if one is seen. */
  take(token: Token): number | undefined {
    const { upcoming } = this;
    while (upcoming.length < this.lent + LOOK_AHEAD) {
      const { done, value } = this.source.next();
      if (done) break;
      upcoming.push(value);
    }
    // A whole number may be an integer, so it only borrows the very next double, which a later number may still claim.
    if (/^[-+]?\d+$/.test(token.text)) {
      if (this.lent > LOOK_AHEAD) this.lent -= upcoming.splice(0, 1).length;
      return roundsTo(upcoming[this.lent], token) ? upcoming[this.lent++] : undefined;
    }
    const at = upcoming.findIndex((value) => roundsTo(value, token));
    this.lent = Math.max(0, this.lent - at - 1);
    return at < 0 ? undefined : upcoming.splice(0, at + 1)[at];
  }

  close(): void {
    this.source.return(undefined);
  }
}

/** One side's output: where its text is, and where its doubles are. */
export interface Output {
  readonly source: string;
  readonly prefix: string;
  readonly key: number;
}

/** The first two doubles that differ behind equal text, or else how many numbers with a fraction had none on one side. */
export async function compareUnrounded(
  outputs: Both<Output>,
  reading: Reading,
): Promise<{ spots: Both<Spot>; values: Both<number> } | number> {
  const streams = both((side) => createReadStream(outputs[side].source));
  const portLines = eachLine(streams.port, reading);
  const doubles = both((side) => new Doubles(formattedBy(outputs[side].prefix, outputs[side].key)));
  let unseen = 0;
  try {
    for await (const line of eachLine(streams.c, reading)) {
      const lines = { c: line, port: (await portLines.next()).value as Spot };
      for (const token of tokensOf(line.text)) {
        const { c, port } = both((side) => doubles[side].take(token));
        // A port may print a double in full, with no call that is seen.
        if (c === undefined || port === undefined)
          unseen += Number(/\.\d/.test(token.text) && c !== token.value);
        else if (c !== port) {
          const offset = Buffer.byteLength(line.text.slice(0, token.column));
          const spots = both((side) => ({
            ...lines[side],
            column: token.column,
            byte: lines[side].start + offset,
          }));
          return { spots, values: { c, port } };
        }
      }
    }
    return unseen;
  } finally {
    for (const side of SIDES) {
      streams[side].destroy();
      doubles[side].close();
    }
  }
}
