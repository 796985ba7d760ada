/** One run of one of the user's commands. */
import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';

/** Runs `action` if this process ends before the returned function is called. */
export type AtEnd = (action: () => void) => () => void;

/** How a command is to be run. */
export interface Launch {
  readonly command: string;
  readonly env: NodeJS.ProcessEnv;
  /** The file that is its stdin. */
  readonly input: string | undefined;
  /** Whether its stdout is read. */
  readonly isRead: boolean;
  readonly atEnd: AtEnd;
}

/** How much of the end of stderr is kept. */
const STDERR_LENGTH = 2000;

/** How long, in milliseconds, a program that is no longer needed may go on, to finish the files that it writes. */
const GRACE = 2000;

/** A running command, in a process group of its own, so that all that it starts can be stopped. */
export class Program {
  /** How it failed, such as "status 3"; undefined if it did not. */
  readonly ended: Promise<string | undefined>;
  stderr = '';
  private readonly child: ChildProcess;
  private readonly forget: () => void;

  constructor({ command, env, input, isRead, atEnd }: Launch) {
    const stdin = input === undefined ? 'ignore' : openSync(input, 'r');
    this.child = spawn(command, {
      shell: true,
      detached: process.platform !== 'win32',
      env,
      stdio: [stdin, isRead ? 'pipe' : 'ignore', 'pipe'],
    });
    this.forget = atEnd(() => this.kill());
    if (stdin !== 'ignore') closeSync(stdin);
    this.child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_LENGTH);
    });
    this.ended = new Promise((resolve) => {
      this.child.on('error', ({ message }) => resolve(message));
      this.child.on('exit', (status, signal) =>
        resolve(status === 0 ? undefined : (signal ?? `status ${status}`)),
      );
    });
  }

  get stdout(): Readable {
    return this.child.stdout as Readable;
  }

  private kill(): void {
    try {
      if (process.platform === 'win32') this.child.kill();
      else process.kill(-(this.child.pid as number), 'SIGKILL');
    } catch {
      // They have all ended.
    }
  }

  /** Lets it finish if it soon will, and ends what is left of it. It says whether the program itself was cut short. */
  async stop(): Promise<boolean> {
    const isCut = await Promise.race([this.ended.then(() => false), setTimeout(GRACE, true, { ref: false })]);
    this.kill();
    await this.ended;
    this.forget();
    for (const stream of [this.child.stdout, this.child.stderr]) stream?.destroy();
    return isCut;
  }
}
