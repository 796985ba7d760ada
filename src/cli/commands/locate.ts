/** `glibc-random locate`: tells where in a seed's stream some values stand. */
import type { Command } from 'commander';
import { findPosition, type LocateOptions, locateNumbers } from '../../diagnose/locate.js';
import { toStream } from '../../diagnose/stream.js';
import { DumpError } from '../../dumps/errors.js';
import type { Judge } from '../../dumps/layout.js';
import {
  addStreamCommand,
  type DumpCommandOptions,
  follow,
  readHead,
  readValues,
  withEngine,
} from '../dump-command.js';
import { countOption } from '../options.js';
import { noAnswer, note, print } from '../terminal.js';

/** How far each way to read a dump is looked for, when there are several. */
const JUDGE_LIMIT = 1e7;

/** Locates the first values, and only checks that the rest follow, so that memory stays flat. */
async function locate(
  file: string,
  flags: DumpCommandOptions & Pick<LocateOptions, 'scanLimit'>,
): Promise<void> {
  const options = withEngine(flags);
  const stream = toStream(options);
  const judge: Judge = (numbers) =>
    findPosition(stream, numbers, JUDGE_LIMIT).position === null ? 0 : numbers.values.length;
  const blocks = readValues(file, flags, stream, judge);
  const { head, taken } = await readHead(blocks);
  const { position, method, message, cause } = locateNumbers(stream, head, options);
  if (position === null) {
    await blocks.return(undefined);
    const problem =
      stream.isRaw && cause === undefined ? taken.find(({ odd }) => odd)?.odd?.problem : undefined;
    if (problem !== undefined) throw new DumpError(`${problem}; if an expression made it, give --as`);
    return noAnswer(message);
  }
  const { count, isAll } = await follow(
    { ...stream, start: stream.start.clone().jump(position) },
    taken,
    blocks,
  );
  if (!isAll)
    return noAnswer(`the values start after ${position} draws, but value ${count + 1} does not follow`);
  if (method === 'scan') note(message);
  print(String(position));
}

/** Adds the command. */
export function addLocate(program: Command): void {
  addStreamCommand(
    program,
    'locate',
    'print how many draws were made before the first of some consecutive values',
  )
    .addOption(
      countOption('--scan-limit <N>', 'draws to scan if the values do not give the state (default: 1e9)'),
    )
    .action(locate);
}
