/**
 * Chooses where the next run records. Each place is recorded only on its first runs, so a slip that shows only on late
 * data escapes. But the count of draws is a clock that both sides share: windows of recording, spread over a stretch of
 * draws, tell between which two the values went astray, and the next run spreads its windows over that part.
 */

import type { Focus } from '../run/watched-run.js';
import type { Evidence } from './evidence.js';
import type { Finding } from './finding.js';
import { TUNING } from './tuning.js';
import { isTelling, type Site } from './values.js';

const { windows: WINDOWS, opening, runs } = TUNING.closerLook;

/** The count of draws at the start of each window, and whether its values were astray from its start. */
function windowsOf(evidence: Evidence): { start: number; isAstray: boolean }[] {
  const trusted = new Map<Site, boolean>();
  const windows: { start: number; isAstray: boolean; seen: Set<Site> }[] = [];
  for (const { site, result, draws, window } of evidence.earlySteps) {
    windows[window] ??= { start: draws, isAstray: false, seen: new Set() };
    if (result === undefined || !isTelling(result) || windows[window].seen.has(site)) continue;
    windows[window].seen.add(site);
    // A site counts once it has given one of C's values.
    if (!trusted.has(site)) trusted.set(site, evidence.c.has(result));
    else if (trusted.get(site) && !evidence.c.has(result)) windows[window].isAstray = true;
  }
  return windows.filter(Boolean);
}

/** The next look, or undefined if none can do better. */
export function nextFocus(evidence: Evidence, last: Focus, best: Finding): Focus | undefined {
  if (
    !evidence.isFollowed ||
    best.weight === 'whole' ||
    best.cause === 'seed' ||
    evidence.difference?.surplus
  )
    return undefined;
  const windows = windowsOf(evidence);
  const astray = windows.findIndex(({ isAstray }) => isAstray);
  const signs = [
    windows[astray]?.start,
    last.end,
    ...Object.values(evidence.drawsAtDifference),
    best.weight === 'strong' ? best.draw : undefined,
  ];
  const to = Math.min(...signs.map((draws) => draws ?? Number.POSITIVE_INFINITY));
  const from = windows.findLast(({ start, isAstray }) => start < to && !isAstray)?.start ?? 0;
  if (!Number.isFinite(to) || to - from < 2 * runs || (best.weight === 'strong' && best.cause !== 'draws'))
    return undefined;
  const step = (to - from) / WINDOWS;
  const starts = Array.from({ length: WINDOWS }, (_, i) => Math.floor(from + i * step));
  return {
    quotas: [opening, runs],
    windows: [...new Set([...starts, Math.max(from, to - opening)])].sort((a, b) => a - b),
    end: to + 20_000,
  };
}
