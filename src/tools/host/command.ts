/** One run of one of the user's commands. */
import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { makePipe, type Pipe } from './pipes.js';

/** Runs `action` if this process ends before the returned function is called. */
export type AtEnd = (action: () => void) => () => void;

/** How a command is to be run. */
export interface Launch {
  readonly command: string;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  /** The file that is its stdin. */
  readonly input: string | undefined;
  /** What the names of its pipes start with. */
  readonly prefix: string;
  /** Whether its stdout is read. If not, it goes to the file PREFIX.out. */
  readonly isRead: boolean;
  readonly atEnd: AtEnd;
}

/** How a command ended. After a signal, the status is 128 and its number, as a shell has it. */
export interface Ending {
  readonly status: number;
  /** Such as "status 3" or "SIGSEGV". */
  readonly text: string;
}

/** How many characters of stderr are kept from its start, to be compared, and from its end, to be shown. */
export const [HEAD_LENGTH, TAIL_LENGTH] = [10_000_000, 20_000];

function tryPipe(path: string): Pipe | undefined {
  try {
    return process.platform === 'win32' ? undefined : makePipe(path);
  } catch {
    return undefined;
  }
}

/** A running command, in a process group of its own, so that all that it starts can be stopped. */
export class Program {
  readonly ended: Promise<Ending>;
  ending: Ending | undefined;
  /** Whether it had to be stopped. */
  wasCut = false;
  readonly stderr = { head: '', tail: '' };
  private readonly child: ChildProcess;
  private readonly streams: (Readable | null)[];
  private readonly forget: () => void;

  constructor({ command, cwd, env, input, prefix, isRead, atEnd }: Launch) {
    const pipes = [isRead ? tryPipe(`${prefix}.stdout`) : undefined, tryPipe(`${prefix}.stderr`)];
    const stdio = [
      input === undefined ? 'ignore' : openSync(input, 'r'),
      isRead ? (pipes[0]?.writer ?? 'pipe') : openSync(`${prefix}.out`, 'w'),
      pipes[1]?.writer ?? 'pipe',
    ] as const;
    this.child = spawn(command, {
      shell: true,
      detached: process.platform !== 'win32',
      cwd,
      env,
      stdio: [...stdio],
    });
    this.forget = atEnd(() => this.kill());
    for (const given of stdio) if (typeof given === 'number') closeSync(given);
    this.streams = [pipes[0]?.reader ?? this.child.stdout, pipes[1]?.reader ?? this.child.stderr];
    this.streams[1]?.setEncoding('utf8').on('data', (text: string) => {
      this.stderr.head += text.slice(0, HEAD_LENGTH - this.stderr.head.length);
      this.stderr.tail = (this.stderr.tail + text).slice(-TAIL_LENGTH);
    });
    this.ended = new Promise<Ending>((resolve) => {
      this.child.on('error', ({ message }) => resolve({ status: 127, text: message }));
      this.child.on('exit', (status, signal) =>
        resolve(
          signal === null
            ? { status: status ?? 0, text: `status ${status}` }
            : { status: 128 + constants.signals[signal], text: signal },
        ),
      );
    }).then((ending) => {
      this.ending = ending;
      return ending;
    });
  }

  get stdout(): Readable {
    return this.streams[0] as Readable;
  }

  private kill(): void {
    try {
      if (process.platform === 'win32') this.child.kill();
      else process.kill(-(this.child.pid as number), 'SIGKILL');
    } catch {
      // They have all ended.
    }
  }

  /** Lets it finish if it does so within `grace` milliseconds, and ends what is left of it. */
  async stop(grace: number): Promise<void> {
    await Promise.race([this.ended, setTimeout(grace, undefined, { ref: false })]);
    this.wasCut = this.ending === undefined;
    this.kill();
    await this.ended;
    this.forget();
    // The last words on stderr may still be on their way.
    await Promise.race([
      finished(this.streams[1] as Readable).catch(() => undefined),
      setTimeout(200, undefined, { ref: false }),
    ]);
    for (const stream of this.streams) stream?.destroy();
  }
}
