/** Why two outputs cannot be compared. */
import type { FirstRun } from '../run/first-run.js';
import { NAMES, SIDES } from '../run/sides.js';

/** The end of stderr. Node reports an error with its source line and a caret first. Of each stack, one call is kept. */
function lastWords(stderr: string): string {
  const lines =
    stderr
      .replace(/^ +at .*(node:|node_modules|[\\/]dist[\\/]).*\n/gm, '')
      .replace(/^( +at .*\n)( +at .*\n)+/gm, '$1')
      .match(/^.*\S/gm) ?? [];
  const caret = lines.findLastIndex((line) => /^\s*\^+$/.test(line));
  const from = caret < 2 ? Math.max(0, lines.length - 12) : caret - 2;
  return lines.slice(from, from + 12).reduce((text, line) => `${text}\n${line.slice(0, 300)}`, '');
}

/** The reason, if there is one. `hasMore` tells whether there is anything but stdout to compare. */
export function failureOf(first: FirstRun, hasMore: boolean): string | undefined {
  const { stdout, lines, trials } = first;
  if (stdout === undefined) {
    const running = SIDES.filter((side) => trials[side].program?.wasCut).map((side) => NAMES[side]);
    return `the time ran out after ${lines} equal lines, with ${running.join(' and ') || 'a process of theirs'} still running`;
  }
  const { c } = trials;
  const hasOutput = stdout.spots.c.byte > 0 || !stdout.spots.c.hasEnded || c.changes.length > 0;
  // A void main ends with any status. Of a program that is not watched, only equal outputs show that it did not fail.
  const isExcused =
    hasOutput && c.isWhole && (c.log.words.has('exited') || (stdout.isEqual && !c.log.isWatched));
  // What a side does after the outputs have differed is of no account.
  const ended = SIDES.filter((side) => stdout.spots[side].hasEnded && !(side === 'c' && isExcused));
  const failed = ended.find((side) => trials[side].ending?.status !== 0);
  const isEmpty = stdout.isEqual && lines === 0 && !hasMore && !first.sideWith('stopped');
  if (failed === undefined) return isEmpty ? 'neither command printed anything to compare' : undefined;
  const last = lastWords(trials[failed].program?.stderr.tail ?? '');
  return `${NAMES[failed]} failed with ${trials[failed].ending?.text}, after ${lines} equal lines${last && `:${last}`}`;
}
