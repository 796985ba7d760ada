/** Undoes what a command has left half done, whichever way the process ends that it can notice. */
import { writeSync } from 'node:fs';
import { constants } from 'node:os';

/** The signals that end a Node process, and can be caught safely. */
const SIGNALS = 'HUP INT QUIT TRAP ABRT USR2 ALRM TERM STKFLT XCPU VTALRM PROF IO PWR SYS BREAK'
  .split(' ')
  .map((name) => `SIG${name}` as NodeJS.Signals)
  .filter((signal) => signal in constants.signals)
  // V8's profiler runs on SIGPROF.
  .filter(
    (signal) =>
      signal !== 'SIGPROF' || !/-prof|--inspect/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`),
  );

const actions = new Set<() => void>();

/** The latest comes first, so that a program is stopped before its folder goes. One that fails does not hold up the rest. */
function runActions(): void {
  for (const action of [...actions].reverse()) {
    try {
      action();
    } catch (error) {
      writeSync(2, `glibc-random: ${(error as Error).message}\n`);
    }
  }
  actions.clear();
}

function endBy(signal: NodeJS.Signals): void {
  runActions();
  listen('off');
  process.kill(process.pid, signal);
}

function listen(how: 'on' | 'off'): void {
  process[how]('exit', runActions);
  for (const signal of SIGNALS) process[how](signal, endBy);
}

/**
 * Runs `action` if the process ends before the returned function is called. Until then a signal is seen only
 * between two turns of the event loop, so no long computation may run in that time.
 */
export function atEnd(action: () => void): () => void {
  if (actions.size === 0) listen('on');
  actions.add(action);
  return () => {
    if (actions.delete(action) && actions.size === 0) listen('off');
  };
}
