/** `glibc-random locate`: tells where in a seed's stream some values stand. */
import type { Command } from 'commander';
import { fullCatalog } from '../../diagnose/cxx/families.js';
import { findStream, type LocateOptions, locateNumbers } from '../../diagnose/locate.js';
import { dueOf, hasVariates, toStream } from '../../diagnose/stream.js';
import { DumpError } from '../../dumps/errors.js';
import type { Checker } from '../../dumps/layout.js';
import {
  addStreamCommand,
  type DumpCommandOptions,
  follow,
  likelyStream,
  readHead,
  readValues,
  withAdvice,
  withEngine,
} from '../dump-command.js';
import { countOption } from '../options.js';
import { noAnswer, note, print } from '../terminal.js';

/** How far each way to read a dump is looked for, when there are several. */
const READING_LIMIT = 1e7;

/** Locates the first values, and only checks that the rest follow, so that memory stays flat. */
async function locate(
  file: string,
  flags: DumpCommandOptions & Pick<LocateOptions, 'scanLimit'>,
): Promise<void> {
  const options = withEngine(flags);
  const stream = toStream(fullCatalog(), options);
  const find: Checker['find'] = (readings) => {
    for (const numbers of readings) {
      const [, from] = findStream(
        stream,
        numbers,
        options,
        hasVariates(stream) ? READING_LIMIT / 100 : READING_LIMIT,
      );
      if (from !== undefined) return dueOf(from);
    }
    return likelyStream(readings, flags);
  };
  const checker: Checker = { find };
  const { blocks, summary } = readValues(file, flags, checker, stream);
  const fail = (message: string): void => noAnswer(withAdvice(message, summary));
  const { head, taken } = await readHead(blocks);
  const [{ position, method, message, cause }, from] = locateNumbers(stream, head, options);
  if (from === undefined) {
    await blocks.return(undefined);
    const problem =
      stream.isRaw && cause === undefined ? taken.find(({ odd }) => odd)?.odd?.problem : undefined;
    if (problem !== undefined) throw new DumpError(`${problem}; if an expression made it, give --as`);
    return fail(message);
  }
  const { count, isAll } = await follow(from, checker, taken, blocks);
  if (!isAll) return fail(`the values start after ${position} draws, but value ${count + 1} does not follow`);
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
      countOption(
        '--scan-limit <N>',
        'draws to scan if the values do not give the state (default: 1e9, or 1e7 under a distribution)',
      ),
    )
    .action(locate);
}
