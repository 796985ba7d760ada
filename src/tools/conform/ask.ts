/** Runs a command that is being checked, and reads its lines. Whatever it does, this ends in time and takes bounded memory. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type AtEnd, Program } from '../host/command.js';
import { shownLine } from './report.js';

/** What a command printed. */
export interface Reply {
  /** At most one more than were due. */
  readonly lines: string[];
  /** How it failed, if it did. */
  readonly trouble: string | undefined;
  readonly stderr: string;
  readonly isLate: boolean;
}

/** What is due from a command. */
export interface Due {
  readonly lines: number;
  readonly bytes: number;
}

/** Runs the commands of `conform`, which writes to `folder` alone. */
export class Asker {
  private runs = 0;

  constructor(
    readonly folder: string,
    private readonly atEnd: AtEnd,
  ) {}

  /** Runs a shell command in the user's folder, and then stops all that it has started. */
  async ask(command: string, questions: string, due: Due, seconds: number): Promise<Reply> {
    const prefix = join(this.folder, `run${this.runs++}`);
    writeFileSync(`${prefix}.in`, questions);
    const launch = {
      command,
      cwd: '.',
      env: process.env,
      input: `${prefix}.in`,
      prefix,
      isRead: true,
      atEnd: this.atEnd,
    };
    const program = new Program(launch);
    let [text, breaks] = ['', 0];
    const late = `did not end within ${seconds} s`;
    let timer: NodeJS.Timeout | undefined;
    const cut = await new Promise<string | undefined>((resolve) => {
      timer = setTimeout(resolve, 1000 * seconds, late);
      program.stdout.setEncoding('latin1').on('data', (chunk: string) => {
        text += chunk;
        breaks += chunk.split('\n').length - 1;
        if (breaks <= due.lines + 1 && text.length <= 4 * due.bytes + 0x10000) return;
        program.stdout.destroy();
        resolve('printed more than was asked for');
      });
      program.stdout.on('close', () => program.ended.then(() => resolve(undefined)));
    });
    clearTimeout(timer);
    await program.stop(0);
    const lines = text.split(/\r?\n/, due.lines + 2);
    if (lines.at(-1) === '' || lines.length > due.lines + 1) lines.pop();
    const { status, text: ending } = await program.ended;
    const stderr = program.stderr.tail.trim();
    const lastWords = stderr === '' ? '' : `, and last said ${shownLine(stderr.split('\n').at(-1), 200)}`;
    const trouble = cut
      ? `${cut}, and was stopped`
      : status === 0
        ? undefined
        : `ended with ${ending}${lastWords}`;
    return {
      lines,
      trouble: trouble && `the command ${trouble}`,
      stderr,
      isLate: cut === late,
    };
  }
}
