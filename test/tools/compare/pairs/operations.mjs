// The port of operations.c.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { puts } from 'glibc-random/stdio';

const OPERATIONS = {
  create: (a, b) => fs.writeFileSync(a, b),
  append: (a, b) => fs.promises.appendFile(a, b),
  exclusive: (a, b) => fs.writeFileSync(a, b, { flag: 'wx' }),
  rename: (a, b) => fs.renameSync(a, b),
  symlink: (a, b) => fs.symlinkSync(a, b),
  chmod: (a, b) => fs.chmodSync(a, b),
  unlink: (a) => fs.unlinkSync(a),
  mkdir: (a) => fs.promises.mkdir(a),
  wipe: (a) => (fs.lstatSync(a).isDirectory() ? fs.rmSync(a, { recursive: true }) : fs.unlinkSync(a)),
  child: (a, b) => execSync(`exec 2>/dev/null; echo ${b} >> ${a}`),
};

for (const words = process.argv.slice(2); words.length > 0; ) {
  const [name, a, b] = words.splice(0, 3);
  try {
    await OPERATIONS[name](a, b);
  } catch {}
}
puts('done');
