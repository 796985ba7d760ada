/** Holds the calls of distributions and sorts that the two sides made at one count of draws against each other. */
import { ALGORITHMS, CALLS } from '../watch/calls.js';
import type { Both } from './sides.js';

/** One call, as a watcher tells it. */
export interface Call {
  /** An index into CALLS. */
  readonly number: number;
  readonly first: number;
  readonly second: number;
  /** Whether the distribution held a saved value. */
  readonly holdsValue: boolean;
  readonly stack: number;
}

/** Two calls that differ, or one that the port did not make, after as many draws. */
export interface CallMismatch {
  readonly draws: number;
  readonly c: Call;
  readonly port: Call | undefined;
  /** The stacks of the draw before. */
  readonly before: Both<number>;
  /** Whether one of the two places had made the same call as the other side before. */
  readonly hadAgreed: boolean;
}

/** A port may have its own code for a distribution or a shuffle, which the draws then judge. JavaScript's sort is stable. */
function mayBeLeftOut({ number }: Call): boolean {
  return number >= ALGORITHMS.length || /stable_sort|shuffle/.test(CALLS[number]);
}

function areAlike(c: Call, port: Call): boolean {
  return (
    c.number === port.number &&
    c.first === port.first &&
    c.second === port.second &&
    c.holdsValue === port.holdsValue
  );
}

/** Finds the first mismatch of a run. */
export class CallMatcher {
  mismatch: CallMismatch | undefined;
  private readonly agreed = new Set<number>();

  /** Takes the calls that were made between two draws. Algorithms and distributions are each paired in their order. */
  match(draws: number, calls: Both<readonly Call[]>, before: Both<number>): void {
    const next = { algorithm: 0, distribution: 0 };
    const kindOf = ({ number }: Call): keyof typeof next =>
      number < ALGORITHMS.length ? 'algorithm' : 'distribution';
    for (const c of this.mismatch === undefined ? calls.c : []) {
      const kind = kindOf(c);
      while (next[kind] < calls.port.length && kindOf(calls.port[next[kind]]) !== kind) next[kind]++;
      const port = calls.port.at(next[kind]++);
      if (port !== undefined && areAlike(c, port)) this.agreed.add(port.stack).add(~c.stack);
      else if (port !== undefined || !mayBeLeftOut(c)) {
        this.mismatch = {
          draws,
          c,
          port,
          before: { ...before },
          hadAgreed: this.agreed.has(~c.stack) || this.agreed.has(port?.stack ?? Number.NaN),
        };
        return;
      }
    }
  }
}
