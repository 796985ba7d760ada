/** `conform` as a whole command. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { best, figure, heading, row, seconds } from './measure.js';

const conform =
  (...flags: string[]) =>
  () =>
    execFileSync(process.execPath, ['dist/cli.js', 'conform', ...flags]);

heading('what', 'takes');
row('this machine, with the build', `${figure(best(3, () => seconds(conform())))} s`);
writeFileSync('build/starts', '');
const draws = `echo >> build/starts; ${process.execPath} dist/cli.js generate --seed {seed} --count {count}`;
const time = seconds(conform('--draws', draws));
row('`--draws` on `generate`', `${figure(time)} s, for ${readFileSync('build/starts').length} starts`);
