// The links between pages of the docs.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export function linksOf(page) {
  const links = readFileSync(page, 'utf8').matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g);
  return Array.from(links, ([, file, anchor]) => ({
    path: file === '' ? page : join(dirname(page), file),
    anchor,
  }));
}

export function leadsSomewhere({ path, anchor }) {
  if (!existsSync(path) || anchor === undefined) return existsSync(path);
  const headings = readFileSync(path, 'utf8').match(/(?<=^#+ ).*/gm);
  return headings.some(
    (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-') === anchor,
  );
}
