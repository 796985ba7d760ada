/** A distribution or a sort that the two sides called differently, after as many draws. */
import type { Call } from '../../run/calls.js';
import { ALGORITHMS, CALLS, DISTRIBUTIONS } from '../../watch/calls.js';
import { type Detector, MAY_BE_EFFECT, sceneOf, suspect } from '../finding.js';
import { functionAt, showValue } from '../operations.js';
import { partingIn } from '../partings.js';

function showCall({ number, first, second, holdsValue }: Call): string {
  const name = CALLS[number];
  if (number < ALGORITHMS.length) return `${name} on ${first} items`;
  const parameters = [first, second].slice(0, DISTRIBUTIONS[name].length).map(showValue);
  return `${name}_distribution(${parameters.join(', ')})${holdsValue ? ', which held a saved value' : ''}`;
}

function adviceFor(c: Call, port: Call | undefined, isEffect: boolean): string {
  if (isEffect)
    return 'These calls were alike before, so look at the values from which this one is worked out.';
  if (c.number !== port?.number)
    return `Call it here too, from glibc-random/std. ${c.number < ALGORITHMS.length ? 'Another way of sorting leaves equal items in another order.' : 'If these are two different places of the program, look for a draw or a branch just before them.'}`;
  return c.first === port.first && c.second === port.second
    ? 'Make, copy and reset the distribution where C does. It makes two normal values at a time, and a new one has none saved.'
    : 'Give it the arguments that C gives. Both bounds of uniform_int_distribution are included, and exponential_distribution takes a rate.';
}

/** Two calls are an effect if the draws had parted before them, or if their parameters had been alike and are no longer. */
export const calls: Detector = (evidence) => {
  const { call } = evidence.pairing;
  if (call === undefined || evidence.hasWord('ahead')) return [];
  const { draws, c, port, before, hadAgreed } = call;
  const parted = partingIn(evidence)?.draw ?? Number.POSITIVE_INFINITY;
  if (parted < draws || (parted === draws && c.number !== port?.number)) return [];
  const isEffect =
    hadAgreed && (c.number !== port?.number || c.first !== port.first || c.second !== port.second);
  const isWorkedOut = [port?.first ?? 0, port?.second ?? 0].some((value) => !evidence.isKnown(value));
  const message = `after ${draws} draws, C called ${showCall(c)}, and the port ${port ? showCall(port) : 'did not'}`;
  const scenes = [sceneOf(evidence, 'the call', { c: c.stack, port: port?.stack })];
  // A distribution is often made far from where it draws.
  const name = port && `${CALLS[port.number]}_distribution`;
  const made = evidence.recording.files
    .flatMap(({ sites }) => sites)
    .filter((site) => functionAt(site) === name);
  if (made.length === 1 && !isEffect)
    scenes.unshift({ title: 'the distribution', places: { c: [], port: made } });
  if (!port) scenes.push(sceneOf(evidence, 'the draw before', before));
  const finding = suspect(
    'call',
    message + (isEffect ? MAY_BE_EFFECT : ''),
    adviceFor(c, port, isEffect),
    draws,
    scenes,
  );
  return [
    {
      ...finding,
      isSure: !isEffect,
      weight: isEffect || isWorkedOut || (port && port.number !== c.number) ? 'strong' : 'whole',
    },
  ];
};
