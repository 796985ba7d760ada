/** `glibc-random analyze`: evidence on a generator, a multiplier or a seeder. */
import type { Command } from 'commander';
import type { NamedOptions } from '../../../engines/libraries.js';
import { createEngine } from '../../../engines/named.js';
import { gcd } from '../../../unrank/integers.js';
import { analyze, formatPValue, summarise } from '../../analysis/analyze.js';
import { multiplicativeOrder } from '../../analysis/periods.js';
import { htmlReport } from '../../analysis/report.js';
import { type SearchOptions, searchMultipliers } from '../../analysis/search.js';
import { compareSeeders, type SeedRelation } from '../../analysis/seeding.js';
import { latticeModulus, spectralTest } from '../../analysis/spectral.js';
import { findDestination } from '../destination.js';
import * as shared from '../options.js';
import { checkDestination, writeWhole } from '../output.js';
import { note, print, printJson, printTable, progress } from '../terminal.js';

interface Printed {
  readonly json?: boolean;
}

interface BatteryFlags extends NamedOptions, Printed {
  readonly engine?: string;
  readonly draws?: number;
  readonly html?: string;
}

function titleOf({ engine = 'glibc', type = 3, seeding, seed }: BatteryFlags): string {
  const name =
    engine === 'glibc' ? `glibc random(), type ${type}${seeding === 'bsd' ? ', BSD seeding' : ''}` : engine;
  return `${name}, ${seed === undefined ? 'default seed' : `seed ${seed}`}`;
}

async function battery(options: BatteryFlags): Promise<void> {
  const engine = createEngine(options.engine ?? 'glibc', options);
  const page = options.html === undefined ? null : findDestination(options.html);
  if (page !== null) await checkDestination(page);
  const analysis = analyze(engine, { draws: options.draws, onProgress: progress('analyze') });
  const title = titleOf(options);
  if (page !== null) await writeWhole(page, htmlReport(engine, analysis, title));
  if (options.json) return printJson({ generator: title, ...analysis });
  // A table after the page would become part of it.
  if (page?.descriptor === 1) return note(summarise(analysis));
  print(`${title}; ${analysis.draws} draws a test\n`);
  const rows = analysis.tests.map(({ name, family, pValue, verdict }) => [
    name,
    family,
    formatPValue(pValue),
    verdict,
  ]);
  printTable([['test', 'family', 'p-value', 'verdict'], ...rows]);
  print(`\n${summarise(analysis)}`);
  if (analysis.spectral !== null) print(`Spectral merit: ${analysis.spectral.merit.toFixed(6)}`);
}

interface SpectralFlags extends Printed {
  readonly multiplier: bigint;
  readonly modulus: bigint;
  readonly increment: boolean;
}

function spectral({ multiplier, modulus, increment, json }: SpectralFlags): void {
  const whole = spectralTest(multiplier, modulus);
  const lattice = latticeModulus(multiplier, modulus, false);
  const multiplicative = lattice === modulus ? whole : spectralTest(multiplier % lattice, lattice);
  const [result, other] = increment ? [whole, multiplicative] : [multiplicative, whole];
  const order = gcd(modulus, multiplier) === 1n ? multiplicativeOrder(multiplier, modulus) : null;
  if (json) {
    printJson({
      multiplier,
      modulus,
      increment,
      latticeModulus: increment ? modulus : lattice,
      order,
      ...result,
      otherMerit: other.merit,
    });
    return;
  }
  const rows = result.scores.map((score, i) => [i + 2, score.toFixed(6), String(result.squaredLengths[i])]);
  printTable([['dimension', 'score', 'squared length'], ...rows]);
  print(`\nMerit: ${result.merit.toFixed(6)}`);
  print(`Period without an increment: ${order ?? 'not full, as the multiplier has no inverse'}`);
  const merit = other.merit.toFixed(6);
  if (lattice === modulus)
    print('Scored x -> a x + c. With these constants, a generator with no increment scores the same.');
  else if (increment)
    print(`Scored x -> a x + c, with an increment. With none, the merit is ${merit}: add --no-increment.`);
  else
    print(
      `Scored x -> a x, with no increment, on the lattice of ${lattice}. With one, the merit is ${merit}: leave out --no-increment.`,
    );
}

function search(options: SearchOptions & Printed): void {
  const found = searchMultipliers({ ...options, onProgress: progress('search') });
  const rows = found.map(({ multiplier, merit, battery }) => [multiplier, merit.toFixed(6), battery.length]);
  if (options.json) printJson(found);
  else printTable([['multiplier', 'merit', 'tests passed'], ...rows]);
}

function seeding({ seeds, json }: Printed & { seeds?: number }): void {
  const reports = compareSeeders(seeds, progress('seeding'));
  const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;
  const cells = ({ correlation, repeatedShare, verdict }: SeedRelation): string[] => [
    correlation.toFixed(3),
    percent(repeatedShare),
    verdict,
  ];
  const rows = reports.map((report) => [
    report.seeder,
    ...cells(report.successor),
    ...cells(report.double),
    percent(report.shortCycleShare),
  ]);
  const header = [
    'seeder',
    'n, n+1: r',
    'repeats',
    'verdict',
    'n, 2n: r',
    'repeats',
    'verdict',
    'short cycles',
  ];
  if (json) printJson(reports);
  else printTable([header, ...rows]);
}

/** Adds the command and its subcommands. */
export function addAnalyze(program: Command): void {
  const parent = program
    .command('analyze')
    .description('judge a generator, a multiplier or a seeder')
    .addHelpText(
      'after',
      '\nWithout a command it runs the battery; "analyze battery --help" lists its options.\n\nExample:\n  glibc-random analyze --engine randu --html report.html',
    );
  const add = (name: string, description: string): Command =>
    parent
      .command(name, { isDefault: name === 'battery' })
      .description(description)
      .option('--json', 'print JSON');
  add(
    'battery',
    'run the empirical tests on an engine: --engine, --seed, --type, --draws, --json, --html FILE',
  )
    .addOption(shared.engineOption())
    .addOption(shared.seedOption())
    .addOption(shared.typeOption())
    .addOption(shared.seedingOption())
    .addOption(shared.countOption('--draws <N>', 'draws for each test, 2^16 to 2^25 (default: 2^22)'))
    .option('--html <FILE>', 'also write a page with the verdicts and plots; - is stdout')
    .action(battery);
  add('spectral', 'score a multiplier in dimensions 2 to 8, and give its period')
    .addOption(shared.wholeOption('--multiplier <A>', 'the multiplier').makeOptionMandatory())
    .addOption(shared.wholeOption('--modulus <M>', 'up to 2^64').makeOptionMandatory())
    .option('--no-increment', 'score x -> a x, which modulo a power of two differs from x -> a x + c')
    .action(spectral);
  add('search', 'find good multipliers for a prime modulus')
    .addOption(shared.wholeOption('--modulus <M>', 'a prime below 2^53').makeOptionMandatory())
    .addOption(shared.countOption('--count <P>', 'how many, such as one for each process (default: 1)'))
    .addOption(shared.wholeOption('--seed <S>', 'the same seed finds the same multipliers (default: 1)'))
    .addOption(
      shared.countOption(
        '--candidates <N>',
        'primitive roots to score (default: 1000, or 20 for each wanted)',
      ),
    )
    .action(search);
  add('seeding', 'measure how srandom and independentStream separate the seeds n, n + 1 and 2n')
    .addOption(shared.countOption('--seeds <N>', 'try seeds 1 to N, from 1000 to 1e6 (default: 1e5)'))
    .action(seeding);
}
