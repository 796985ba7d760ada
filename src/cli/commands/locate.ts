/** `glibc-random locate`: tells where in a seed's stream some values stand. */
import type { Command } from 'commander';
import { type Location, locateReport } from '../../diagnose/locate.js';
import { ENOUGH_VALUES, firstDifference } from '../../diagnose/recover.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { addDumpCommand, type DumpCommandOptions } from '../dump-command.js';
import { readValues } from '../input.js';
import { countOption } from '../options.js';
import { noAnswer, note, print } from '../terminal.js';

/** Locates the first values, and only checks that the rest follow, so that memory stays flat. */
async function locateDump(blocks: AsyncIterable<Int32Array>, options: DumpCommandOptions): Promise<Location> {
  let head: number[] = [];
  let found: { location: Location; engine: GlibcRandom } | undefined;
  let count = 0;
  for await (const block of blocks) {
    if (found === undefined) {
      head = head.concat(Array.from(block));
      if (head.length < ENOUGH_VALUES) continue;
      const location = locateReport(head, options);
      if (location.position === null) return location;
      count = head.length;
      found = {
        location,
        engine: new GlibcRandom(options.seed, options).jump(location.position).jump(count),
      };
      continue;
    }
    const wrong = firstDifference(found.engine, block);
    if (wrong >= 0) {
      const message = `the values start after ${found.location.position} draws, but value ${count + wrong + 1} does not follow`;
      return { position: null, method: 'state', message };
    }
    count += block.length;
  }
  return found?.location ?? locateReport(head, options);
}

async function locate(file: string, options: DumpCommandOptions): Promise<void> {
  const { position, method, message } = await locateDump(readValues(file, options.format), options);
  if (position === null) return noAnswer(message);
  if (method === 'scan') note(message);
  print(String(position));
}

/** Adds the command. */
export function addLocate(program: Command): void {
  addDumpCommand(
    program,
    'locate',
    'print how many draws were made before the first of some consecutive values',
  )
    .addOption(
      countOption(
        '--scan-limit <N>',
        'draws to scan if the values are too few to recover a state (default: 1e9)',
      ),
    )
    .action(locate);
}
