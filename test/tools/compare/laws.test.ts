// Generated file operations, with two plain runs as the oracle. Nothing of the user's is lost, and the verdict is theirs.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { workshop } from '../../support/compare.js';
import { take } from '../../support/models.js';
import { output, ROOT, scratch } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const CASES = Number(process.env.LAW_CASES ?? 30);
const PATHS = 'a b empty new dir dir/x dir/new made made/y near far far/z note'.split(' ');

// The user's folder is work/. Two of its links lead out of it.
function usersFiles() {
  const top = scratch();
  for (const folder of ['work/dir', 'store']) fs.mkdirSync(join(top, folder), { recursive: true });
  for (const name of ['work/a', 'work/b', 'work/dir/x', 'store/z', 'note'])
    fs.writeFileSync(join(top, name), `old-${name}`, { mode: name === 'work/b' ? 0o750 : 0o644 });
  fs.writeFileSync(join(top, 'work/empty'), '');
  fs.symlinkSync('a', join(top, 'work/near'));
  fs.symlinkSync('../store', join(top, 'work/far'));
  fs.symlinkSync(join(top, 'note'), join(top, 'work/note'));
  return top;
}

function treeOf(top, folder = '', tree = {}) {
  for (const name of fs.readdirSync(join(top, folder))) {
    const [key, path] = [join(folder, name), join(top, folder, name)];
    const stats = fs.lstatSync(path);
    if (stats.isSymbolicLink()) tree[key] = { link: fs.readlinkSync(path).replace(top, '') };
    else if (stats.isFile()) tree[key] = { mode: stats.mode, text: fs.readFileSync(path, 'utf8') };
    else treeOf(top, key, Object.assign(tree, { [key]: { mode: stats.mode } }));
  }
  return tree;
}

function afterPlainRun(command) {
  const top = usersFiles();
  output('sh', ['-c', command], { cwd: join(top, 'work') });
  return treeOf(top);
}

// The operations of the original, and those of a port that is right, or has one more, one fewer, or all others.
function operationsFor(seed) {
  let count = 0;
  const pick = (list) => list[createHash('sha256').update(`${seed} ${count++}`).digest()[0] % list.length];
  const operation = () => {
    const name = pick(
      'create append exclusive rename rename symlink chmod unlink mkdir wipe child'.split(' '),
    );
    const path = pick(PATHS);
    if (name === 'rename' || name === 'symlink') return [name, path, pick(PATHS)];
    return [name, path, name === 'chmod' ? pick(['700', '755', '770']) : pick([`text${count}`, "''"])];
  };
  const c = take(7, operation);
  const at = pick([...c.keys()]);
  const port = pick([c, c.toSpliced(at, 1), c.toSpliced(at, 0, operation()), take(7, operation)]);
  return [c, port].map((list) => list.flat().join(' '));
}

const programs = workshop();
const source = (name) => fs.readFileSync(join(ROOT, 'test/tools/compare/pairs', name), 'utf8');
let isBuilt = false;

function holdToLaws(inC, inPort) {
  if (!isBuilt) programs.compile('operations.c', source('operations.c'), ['-w']);
  isBuilt = true;
  programs.port('operations.mjs', source('operations.mjs'));
  const [c, port] = [`${programs.cwd}/operations ${inC}`, `node ${programs.cwd}/operations.mjs ${inPort}`];
  const [plainC, plainPort] = [afterPlainRun(c), afterPlainRun(port)];
  const top = usersFiles();
  const before = treeOf(top);
  const report = workshop(join(top, 'work')).json(c, port, ['--explain-time', '0.001'], {
    env: programs.env,
  });
  const after = treeOf(top);
  const context = `${inC} | ${inPort} | ${report.message}`;
  const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const isEqual = Object.keys({ ...plainC, ...plainPort }).every((key) =>
    isSame(plainC[key], plainPort[key]),
  );
  // Two files of other names may be compared as a pair, which an ok must then say.
  if (!report.message.includes('stood for')) expect(report.status, context).toBe(isEqual ? 0 : 1);
  for (const [key, old] of Object.entries(before)) {
    const isReplaced = plainC[key]?.text !== undefined && (old.text ?? old.link) !== undefined;
    expect(isReplaced ? [old, plainC[key]] : [old], `${key}: ${context}`).toContainEqual(after[key]);
  }
  for (const [key, made] of Object.entries(plainC)) {
    const places = Object.keys(after).filter((name) => name.replaceAll('.original', '') === key);
    if (made.text !== undefined)
      expect(
        places.map((name) => after[name]),
        `${key}: ${context}`,
      ).toContainEqual(made);
  }
  for (const key of Object.keys(after).filter((name) => !(name in before || name in plainC)))
    if (!/\.(port|original)/.test(key))
      expect(plainPort[key]?.text ?? key, context).toBe(after[key].text ?? key);
}

for (const [what, inC, inPort = inC] of [
  ['a port that renames a folder', 'create dir/x 1', 'rename dir made mkdir dir - create dir/x 1'],
  ['an exclusive open that fails', 'exclusive a 1'],
  ['a file that is renamed over a link', 'create new 1 rename new near create new 2 rename new note'],
  ['an empty file against none', "create new ''", ''],
  ['another mode', 'chmod a 700', 'chmod a 755'],
  ['a file that keeps its mode', 'append b 1'],
  ['a port that wipes what a link leads to', '', 'wipe far/z - child note 1 wipe dir -'],
  ['a folder in place of a link', 'unlink far - mkdir far - create far/z 1'],
])
  testWithGcc(`both laws hold for ${what}`, () => holdToLaws(inC, inPort));

for (let seed = 1; seed <= CASES; seed++)
  testWithGcc(`both laws hold for the operations of seed ${seed}`, () => holdToLaws(...operationsFor(seed)));
