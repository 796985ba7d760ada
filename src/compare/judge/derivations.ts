/** Follows each draw through the port, for as long as a value comes from that one draw and from constants alone. */
import { type Evidence, once } from './evidence.js';
import { actionOf } from './operations.js';
import { isTelling, type PortStep, type Site, type Value } from './values.js';

/** How a value came from a draw. */
export interface Derivation {
  /** From 0. */
  readonly draw: number;
  /** How many operations lie between. */
  readonly depth: number;
  /** What the value would have been if the draw had been `drawn`. */
  readonly redo: (drawn: number) => number;
}

/** The values that come from single draws. */
class Derivations {
  /** What the call that took each draw returned. */
  readonly drawn = new Map<number, number>();
  /** The calls that always returned such a value. A function that only turns a draw into a value is no place for a slip in the draws. */
  readonly returning = new Set<Site>();
  private readonly byValue = new Map<Value, Derivation>();

  constructor(evidence: Evidence) {
    const mixing = new Set<Site>();
    let draws = 0;
    for (const step of evidence.earlySteps) {
      const { site, result } = step;
      const hasDrawn = step.draws !== draws;
      draws = step.draws;
      if (typeof result !== 'number' || !isTelling(result)) continue;
      if (site.callee !== undefined && hasDrawn && !evidence.callsOwn(site)) {
        this.drawn.set(draws - 1, result);
        this.byValue.set(result, { draw: draws - 1, depth: 0, redo: (drawn) => drawn });
      } else if (evidence.callsOwn(site) && !evidence.callsOwn(evidence.port.making(result)[0].site)) {
        // How the result was made has been recorded.
        (this.isPlain(result, draws - 1) ? this.returning : mixing).add(site);
      }
      const derivation = this.byValue.has(result) ? undefined : this.of(step);
      if (derivation !== undefined) this.byValue.set(result, derivation);
    }
    for (const site of mixing) this.returning.delete(site);
  }

  /** Whether a value is little more than this draw. */
  private isPlain(value: Value, draw: number): boolean {
    const derivation = this.byValue.get(value);
    return derivation?.draw === draw && derivation.depth <= 4;
  }

  /** How a step's result came from a draw, if just one of its operands did. */
  of(step: PortStep): Derivation | undefined {
    const derivations = step.operands.map((operand) => this.byValue.get(operand));
    const [derivation, ...others] = derivations.filter((one) => one !== undefined);
    const action = derivation !== undefined && others.length === 0 ? actionOf(step) : undefined;
    if (action === undefined) return undefined;
    const operandsFor = (drawn: number): number[] =>
      step.operands.map((operand, i) => derivations[i]?.redo(drawn) ?? Number(operand));
    return {
      draw: derivation.draw,
      depth: derivation.depth + 1,
      redo: (drawn) => action(...(operandsFor(drawn) as [number, number])),
    };
  }
}

/** Those of one run. */
export const derivationsIn = once((evidence) => new Derivations(evidence));
