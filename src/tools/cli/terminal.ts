/** Messages, progress and tables. Results go to stdout, and everything else to stderr. */
import { isatty } from 'node:tty';
import { fileError, writeAll } from '../../runtime/stdio/devices.js';

/** A run shows progress only once it has taken this many milliseconds. */
const QUIET_TIME = 500;
const REDRAW_TIME = 100;
const ERASE_LINE = '\r\x1b[K';

let progressIsShown = false;

/** Writes to stdout. `process.stdout` would ignore a short write to a file. @throws Error if any byte is lost */
export function writeResult(text: string): void {
  try {
    writeAll(1, Buffer.from(text));
  } catch (error) {
    throw fileError('write', 'stdout', error);
  }
}

/** Writes to stderr. */
export function writeMessage(text: string): void {
  try {
    writeAll(2, Buffer.from(text));
  } catch {
    // There is nowhere left to say so, and the exit status must still be that of the result.
  }
}

/** Takes the progress line off the screen. */
export function clearProgress(): void {
  if (progressIsShown) writeMessage(ERASE_LINE);
  progressIsShown = false;
}

/** A function that shows a line in place of the last, if stderr is a terminal and the run is long. */
export function statusLine(): (text: () => string) => void {
  const isWatched = isatty(2);
  let nextTime = performance.now() + QUIET_TIME;
  return (text) => {
    if (!isWatched || performance.now() < nextTime) return;
    nextTime = performance.now() + REDRAW_TIME;
    progressIsShown = true;
    writeMessage(ERASE_LINE + text());
  };
}

/** A function that shows how much of some work is done. */
export function progress(label: string): (done: number, total: number, stage?: string) => void {
  const show = statusLine();
  return (done, total, stage) =>
    show(
      () =>
        `${stage === undefined ? label : `${label}, ${stage}`}: ${Math.floor((100 * done) / total)}% (${done} of ${total})`,
    );
}

/** Prints a line of the result. */
export function print(line: string): void {
  clearProgress();
  writeResult(`${line}\n`);
}

/** Prints a message. */
export function note(message: string): void {
  clearProgress();
  writeMessage(`glibc-random: ${message}\n`);
}

/** Says why there is no answer, and makes the exit status 1. */
export function noAnswer(message: string): void {
  note(message);
  process.exitCode = 1;
}

/** Prints rows in columns. */
export function printTable(rows: readonly (readonly (string | number)[])[]): void {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  for (const row of cells)
    print(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}

/** Prints one line of JSON. A bigint becomes a string. */
export function printJson(value: unknown): void {
  print(JSON.stringify(value, (_key, field) => (typeof field === 'bigint' ? String(field) : field)));
}
