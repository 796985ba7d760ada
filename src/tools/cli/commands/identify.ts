/** `glibc-random identify`: names the generator, the expression and the seed behind some values. */
import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { GlibcRandom } from '../../../glibc/glibc-random.js';
import { mapChunks } from '../../../parallel/pool.js';
import { fullCatalog } from '../../diagnose/cxx/families.js';
import { namesIn } from '../../diagnose/families.js';
import {
  describeBreak,
  type IdentifyOptions,
  type Identity,
  Inquiry,
  type Provenance,
  progressOf,
  streamOf,
} from '../../diagnose/inquiry.js';
import { isLong, type Job } from '../../diagnose/search-plan.js';
import type { Checker } from '../../dumps/layout.js';
import { quoted } from '../../host/quoting.js';
import {
  addDumpCommand,
  type DumpCommandOptions,
  follow,
  likelyStream,
  readHead,
  readValues,
  withAdvice,
} from '../dump-command.js';
import { countOption, seedsOption, workersOption } from '../options.js';
import type { SearchData } from '../tasks.js';
import { TASKS_URL } from '../tasks-url.js';
import { noAnswer, note, print, printJson, printTable, progress } from '../terminal.js';

interface Flags extends DumpCommandOptions, Pick<IdentifyOptions, 'seeds' | 'skip'> {
  readonly workers?: number;
  readonly json?: boolean;
}

/** The length of a search is told before its first long job, or after this many milliseconds; but not if it is short. */
const [NOTICE_TIME, SHORT_SECONDS] = [1800, 3];

/** Says how long the jobs that are left may take, and which flags would shorten them. */
function announce(
  inquiry: Inquiry,
  jobs: readonly Job[],
  { engine, as, seeds }: IdentifyOptions,
  workers: number,
): void {
  const seconds = inquiry.secondsFor(jobs) / Math.min(workers, availableParallelism());
  if (seconds < SHORT_SECONDS) return;
  const time = seconds < 90 ? `${Math.ceil(seconds / 5) * 5} seconds` : `${Math.round(seconds / 60)} minutes`;
  const flags = [
    engine === undefined && '--engine',
    as === undefined && '--as',
    seeds === undefined ? '--seeds A..B' : 'fewer --seeds',
  ];
  note(
    `still searching; if no seed fits, this may take about ${time}. To shorten it, give ${flags.filter(Boolean).join(' or ')}`,
  );
}

/** Each job's outcome, in order. The jobs on small seeds are done before threads could start. */
async function* outcomes(
  inquiry: Inquiry,
  jobs: readonly Job[],
  options: IdentifyOptions,
  workers: number,
): AsyncGenerator<Provenance | undefined> {
  const large = workers === 1 ? -1 : jobs.findIndex(isLong);
  for (const job of large < 0 ? jobs : jobs.slice(0, large)) yield inquiry.run(job);
  if (large < 0) return;
  const data: SearchData = { numbers: inquiry.numbers, options, jobs: jobs.slice(large) };
  const range = { engine: new GlibcRandom(), grain: 0, iterations: data.jobs.length, chunkSize: 1 };
  yield* mapChunks<Provenance | undefined>({
    module: TASKS_URL,
    exportName: 'searchTask',
    data,
    workers,
    ...range,
  });
}

async function search(
  inquiry: Inquiry,
  options: IdentifyOptions,
  workers: number,
): Promise<Provenance | undefined> {
  const jobs = inquiry.jobs();
  const report = progressOf(jobs, progress('seeds tried'));
  let [done, isTold] = [0, !jobs.some(isLong)];
  const tell = (): void => {
    if (isTold || !(isLong(jobs[done]) || performance.now() > NOTICE_TIME)) return;
    isTold = true;
    announce(inquiry, jobs.slice(done), options, workers);
  };
  tell();
  for await (const source of outcomes(inquiry, jobs, options, workers)) {
    if (source !== undefined) return source;
    report(jobs[done++]);
    tell();
  }
  return undefined;
}

function printIdentity({ engine, type = 3, as, seed, date, skipped, next, state }: Identity): void {
  const when =
    date === undefined ? '' : `, which as time(NULL) is ${date.replace('T', ' ').replace('Z', ' UTC')}`;
  const noSeed =
    state === undefined
      ? 'none; the program never calls srand48'
      : 'none found; it may be a seed_seq, or lie more than 10^8 draws back';
  const flags = [
    `--engine ${engine}`,
    type !== 3 && `--type ${type}`,
    `--as ${quoted(as)}`,
    seed !== null && `--seed ${seed}`,
    skipped > 0 && `--skip ${skipped}`,
  ];
  printTable([
    ['generator:', type === 3 ? engine : `${engine}, type ${type}`],
    ['expression:', as],
    ['seed:', seed === null ? noSeed : `${seed}${when}`],
    ['draws before:', skipped],
    ['next values:', next.join(' ')],
  ]);
  if (state !== undefined)
    print('\nWith --json, the field state holds the text that generate --state takes.');
  else print(`\nThe same values: glibc-random generate ${flags.filter(Boolean).join(' ')} --count N`);
}

async function identify(file: string, flags: Flags): Promise<void> {
  const { engine, type, as, seeds, skip, json, workers = availableParallelism() } = flags;
  const options = { engine, type, as, seeds, skip };
  const catalog = fullCatalog();
  const checker: Checker = { find: (readings) => likelyStream(readings, flags) };
  const { blocks, summary } = readValues(file, flags, checker);
  const { head, taken } = await readHead(blocks);
  const inquiry = new Inquiry(catalog, head, options);
  const source = inquiry.shortCut() ?? (await search(inquiry, options, workers));
  const followed = source && (await follow(streamOf(catalog, source), checker, taken, blocks));
  await blocks.return(undefined);
  if (source !== undefined && followed?.isAll)
    return (json ? printJson : printIdentity)(inquiry.identityOf(source, followed.count));
  const message = source === undefined ? inquiry.whyNone() : describeBreak(source, followed?.count ?? 0);
  noAnswer(withAdvice(message, summary));
  if (json) printJson({ engine: null, as: null, seed: null, skipped: null, next: [], message });
}

/** Adds the command. */
export function addIdentify(program: Command): void {
  addDumpCommand(program, 'identify', 'name the generator, the expression and the seed behind some values')
    .option('--engine <NAME>', `try only one of ${namesIn(fullCatalog()).join(', ')}`)
    .addOption(seedsOption())
    .addOption(countOption('--skip <K>', 'how many draws a search takes to have come first (default: 0)'))
    .addOption(
      workersOption('threads for a long search; the answer is the same (default: one for each processor)'),
    )
    .option('--json', 'print one line with engine, as, seed, skipped and next')
    .addHelpText('after', '\nExample:\n  echo 83 86 77 15 93 | glibc-random identify')
    .action(identify);
}
