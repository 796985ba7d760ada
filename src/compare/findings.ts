/** Puts each kind of slip into words, with its places in both sources. */
import type { MathCall } from './call-table.js';
import { argumentGap, foldedResult, isFolded, type MathFault } from './calls.js';
import type { Lockstep, Pair, Parting } from './lockstep.js';
import type { Spot } from './outputs.js';
import type { Place, Places } from './places.js';
import { DRAWS, FLOAT, FUNCTIONS, NATIVE, UNARY } from './protocol.js';
import { firstArgumentOrder, likeliestSlip, type Meeting, usualMeeting } from './slips.js';

/** Why two outputs differ. */
export type CauseName = 'seed' | 'draws' | 'math' | 'argument' | 'format' | 'unknown';

/** One moment in both sources. */
export interface Scene {
  readonly title: string;
  readonly places: readonly (readonly Place[])[];
}

/** A cause, and where it is. */
export interface Finding {
  readonly cause: CauseName;
  readonly message: string;
  readonly advice: string;
  /** The draw that it is about, from 1, or else how many draws came before it. */
  readonly draw: number | null;
  /** The event itself first. */
  readonly scenes: readonly Scene[];
  /** Whether an argument is only slightly off, so that no slip in the draws can be behind it. */
  readonly hasDrifted?: boolean;
  /** Whether the seeds are the same, and were given after different numbers of draws. */
  readonly isLate?: boolean;
  /** The draw from which all must have stacks, for no earlier slip to be hidden. */
  readonly soundFrom?: number;
  /** The maths calls whose stacks a further run would have to take. */
  readonly calls?: readonly (MathCall | undefined)[];
}

/** One watched run. */
export interface Observation {
  readonly lockstep: Lockstep;
  readonly places: readonly Places[];
  readonly spots: readonly Spot[];
  readonly meetings: readonly Meeting[];
}

/** Arguments that are closer than this have drifted, and were not made from other draws. */
export const DRIFT = 1e-5;

/** The places of two stacks. */
export function scene(
  { places }: Observation,
  title: string,
  stacks: readonly (number | undefined)[],
): Scene {
  return { title, places: places.map((side, i) => side.of(stacks[i])) };
}

function nameOf({ code }: MathCall): string {
  return `${code & NATIVE ? 'Math.' : ''}${FUNCTIONS[code & 0xff]}${code & FLOAT ? 'f' : ''}`;
}

function callText(call: MathCall): string {
  const args = (call.code & 0xff) < UNARY.length ? [call.x] : [call.x, call.y];
  return `${nameOf(call)}(${args.map((x) => (Object.is(x, -0) ? '-0' : x)).join(', ')})`;
}

/** The finding for a maths call that went wrong. */
export function mathFinding(observation: Observation, { kind, c, port: called }: MathFault): Finding {
  const common = {
    draw: called.draws,
    calls: [c, called],
    scenes: [scene(observation, 'the call', [c?.stack, called.stack])],
  };
  if (kind === 'argument' && c !== undefined) {
    const isRounding = c.x === Math.fround(c.x) && c.x !== called.x && argumentGap(c, called) < 1e-6;
    const advice = isRounding
      ? 'A float is left unrounded just before this call. Put Math.fround around each float constant and operation that leads to it.'
      : 'Check the arithmetic that leads to this call: floats, integer division, constants, and the order of operations.';
    const { widened } = observation.lockstep.calls;
    const stacks = widened?.map(({ stack }) => stack) ?? [];
    const title = 'an earlier call, which C makes in float and the port in double';
    return {
      ...common,
      scenes: [...common.scenes, ...(isRounding && widened ? [scene(observation, title, stacks)] : [])],
      hasDrifted: argumentGap(c, called) < DRIFT,
      cause: 'argument',
      message: `C called ${callText(c)}, but the port called ${callText(called)}`,
      advice,
    };
  }
  const expected = c?.result ?? foldedResult(called);
  const message = `the port's ${callText(called)} gave ${called.result}, where ${c === undefined ? 'C has' : `C's ${nameOf(c)} gave`} ${expected}`;
  const wanted = nameOf({ ...called, code: c?.code ?? called.code & ~NATIVE });
  let advice = `Call ${wanted} from glibc-random/math in place of ${nameOf(called)}.`;
  if (c === undefined && isFolded(called))
    advice = `The compiler turned this call into ${called.y === 2 ? 'x * x' : '1 / x'}. Write that in the port.`;
  else if (wanted === nameOf(called))
    advice =
      "This machine's libm is not the one that glibc-random/math matches. Run the C program on x86-64 with FMA, and a glibc that docs/math.md lists.";
  return { ...common, cause: 'math', message, advice };
}

/** JavaScript's `**` cannot be watched, so it is suspected where C called `pow` and the port did not. */
export function operatorFinding(observation: Observation): Finding | undefined {
  const c = observation.lockstep.calls.lonePow;
  const uses =
    c === undefined ? [] : observation.places[1].search(/^(?!\s*(\/?\*|\/\/)).*[\w)\]]\s*\*\*=?\s*[\w(.-]/);
  if (c === undefined || uses.length === 0) return undefined;
  return {
    cause: 'math',
    message: `C's ${callText(c)} gave ${c.result}; the port made no such call, and its ** gives ${c.x ** c.y}`,
    advice: `Call ${nameOf(c)} from glibc-random/math in place of **.`,
    draw: c.draws,
    calls: [c, undefined],
    scenes: [{ title: 'the call', places: [observation.places[0].of(c.stack), uses.slice(0, 4)] }],
  };
}

const CHECK_DRAWS =
  'Make both sides draw the same number of times, in the same order. Look for a draw behind &&, || or ?:, in the wrong branch, or in a loop with other bounds, and for a condition that comes out differently.';

function drawsFinding(
  observation: Observation,
  slip: Pick<Pair, 'draw' | 'stacks' | 'before'>,
  message: string,
  sign?: Meeting,
): Finding {
  const scenes = [
    scene(observation, `draw ${slip.draw + 1}`, slip.stacks),
    scene(observation, 'the draw before', slip.before),
  ];
  if (sign !== undefined && sign.draw > slip.draw)
    scenes.push(scene(observation, `draw ${sign.draw + 1}`, sign.stacks));
  return { cause: 'draws', message, advice: CHECK_DRAWS, draw: slip.draw + 1, scenes };
}

/** The finding for the likeliest slip among these meetings. */
export function slipFinding(observation: Observation, meetings: readonly Meeting[]): Finding | undefined {
  const slip = likeliestSlip(meetings);
  const message = `draw ${(slip?.draw ?? 0) + 1} was taken in different places: one side made a draw that the other did not, or in another order`;
  const next = meetings.find(({ draw }) => draw === (slip?.draw ?? 0) + 1);
  if (slip === undefined) return undefined;
  const finding = drawsFinding(observation, slip, message, next);
  const usual = usualMeeting(observation.meetings, slip);
  const title = `draw ${(usual?.draw ?? 0) + 1}, which C took in the same place as draw ${slip.draw + 1}`;
  const isNews =
    usual !== undefined && ![slip.before, next?.stacks].some((stacks) => stacks?.[1] === usual.stacks[1]);
  const scenes = [...finding.scenes, ...(isNews ? [scene(observation, title, usual.stacks)] : [])];
  return { ...finding, scenes, soundFrom: slip.lastAt };
}

/** A slip that no new pair of places shows, since the same place took the next draw. */
export function shiftFinding(observation: Observation): Finding | undefined {
  const { lockstep } = observation;
  const [c, port] = lockstep.calls.shift ?? [];
  if (c === undefined || port === undefined || c.draws < lockstep.printedInStepAt) return undefined;
  const draw = Math.min(c.draws, port.draws);
  const slip = { draw, stacks: lockstep.stacksAt(draw), before: lockstep.stacksAt(draw - 1) };
  const message = `C called ${callText(c)} after ${c.draws} draws, and the port after ${port.draws}`;
  const finding = drawsFinding(observation, slip, message);
  return { ...finding, scenes: [...finding.scenes, scene(observation, 'the call', [c.stack, port.stack])] };
}

/** The finding for the first draw that the two sides did not share. */
export function partingFinding(observation: Observation, parting: Parting): Finding {
  const { draw, kinds } = parting;
  const [c, port] = kinds.map((kind) => (kind === undefined ? undefined : `${DRAWS[kind]}()`));
  if (c === undefined || port === undefined) {
    return drawsFinding(
      observation,
      parting,
      `${c === undefined ? 'C' : 'the port'} ended after ${draw} draws, and the other side went on drawing`,
    );
  }
  if (c !== port)
    return drawsFinding(observation, parting, `draw ${draw + 1} was ${c} in C, but ${port} in the port`);
  const seedings = [observation.lockstep.c, observation.lockstep.port].map(
    (side) => side.seedings[+c.endsWith('48()')],
  );
  const [cSeed, portSeed] = seedings.map((seeding) =>
    seeding === undefined ? 'no seed' : `the seed ${seeding.seed}`,
  );
  const isLate = cSeed === portSeed && seedings[0]?.draws !== seedings[1]?.draws;
  const states = isLate
    ? `both used ${cSeed}, but C after ${seedings[0]?.draws} draws and the port after ${seedings[1]?.draws}`
    : `draw ${draw + 1} came from another state, though neither seeded differently`;
  const looksLikeClock = seedings.some(
    (seeding) => Math.abs((seeding?.seed ?? 0) - Date.now() / 1000) < 86_400,
  );
  return {
    cause: 'seed',
    isLate,
    message: cSeed === portSeed ? states : `C used ${cSeed}, and the port ${portSeed}`,
    advice: looksLikeClock
      ? 'A seed comes from the clock. Give --seed S, which forces one seed on both.'
      : "Seed both alike and at the same point, and give them the same state where they keep their own, as with rand_r, erand48 or initstate's size.",
    draw: draw + 1,
    scenes: [
      scene(
        observation,
        'the seeding',
        seedings.map((seeding) => seeding?.stack),
      ),
      scene(observation, `draw ${draw + 1}`, parting.stacks),
    ],
  };
}

/** Two draws in one argument list, up to the draw `before`. */
export function orderFinding(observation: Observation, before: number): Finding | undefined {
  const pair = firstArgumentOrder(
    observation.lockstep.pairs.filter(({ draw }) => draw <= before),
    observation.places,
  );
  const message =
    'two draws are arguments of one call: gcc on x86-64 takes them from right to left, and JavaScript from left to right';
  return (
    pair && {
      ...drawsFinding(observation, pair, message),
      advice: 'In the port, draw into variables first, the last argument first.',
    }
  );
}

/** The finding for two lines that hold the same numbers. */
export function formatFinding(draw: number | null, scenes: readonly Scene[]): Finding {
  const advice = 'Print with printf from glibc-random/stdio, and with the format that C has.';
  return {
    cause: 'format',
    message: 'the two lines hold the same numbers, printed differently',
    advice,
    draw,
    scenes,
  };
}

/** The finding where nothing was seen. */
export function unknownFinding(draws: readonly [number, number] | null, scenes: readonly Scene[]): Finding {
  const stretch =
    draws === null
      ? ''
      : draws[0] === draws[1]
        ? `; no draw lies between the last equal line and this one, after ${draws[0]}`
        : `; draws ${draws[0] + 1} to ${draws[1]} lie between the last equal line and this one`;
  return {
    cause: 'unknown',
    message: `no slip was seen in the seeds, draws or maths calls${stretch}`,
    advice:
      'Look at the arithmetic: floats, integer division and overflow, constants, and the order of operations. Printing more values with %.17g on both sides narrows it down.',
    draw: draws?.[1] ?? null,
    scenes,
  };
}

/** The finding for a line that one side printed after `draws` draws, and the other later. */
export function unevenFinding(observation: Observation, draws: number): Finding {
  const { c, port, pairs } = observation.lockstep;
  const [fewer, more] = c.output?.draws === draws ? ['C', 'the port'] : ['the port', 'C'];
  return {
    cause: 'draws',
    message: `${fewer} printed this line after ${draws} draws, and ${more} only after more`,
    advice: CHECK_DRAWS,
    draw: draws + 1,
    scenes: [
      scene(observation, 'the last new draw', pairs.at(-1)?.stacks ?? []),
      scene(observation, 'the line', [c.output?.stack, port.output?.stack]),
    ],
  };
}
