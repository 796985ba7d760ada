/** tsc writes a declaration for each source that an entry loads. A user needs only those that the entries' own declarations reach. */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Removes the other declarations from the build's `folder`. */
export function dropUnusedTypes(folder: string): void {
  const all = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.d.ts'),
  );
  const reached = new Set(all.filter((name) => dirname(name) === 'entries'));
  for (const name of reached) {
    for (const [, path] of readFileSync(join(folder, name), 'utf8').matchAll(
      /(?:from |import[ (])['"](\.[^'"]*)\.js['"]/g,
    ))
      reached.add(join(dirname(name), `${path}.d.ts`));
  }
  for (const name of all) if (!reached.has(name)) rmSync(join(folder, name));
}
