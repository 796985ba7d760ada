/** Places in the two sources. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';

/** A place in the user's own code. Without debug information it has no line, and `file` is a function or an address. */
export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
}

/** A place as `file:line`, with the file named from the working folder if it is inside. */
export function nameOf({ file, line }: Place): string {
  const short = isAbsolute(file) ? relative('.', file) : file;
  return `${short.startsWith('..') ? file : short}${line === undefined ? '' : `:${line}`}`;
}

/** Such as "a.dat and 2 more"; empty for none. */
export function listed(files: readonly { readonly path: string }[]): string {
  const [file, ...others] = new Set(files.map(({ path }) => path));
  return file === undefined ? '' : nameOf({ file }) + (others.length > 0 ? ` and ${others.length} more` : '');
}

/** A file's text; empty if it cannot be read. */
export function sourceOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** The first four places, each once. A recursion makes endless stacks of the same few. */
export function distinct(places: readonly Place[]): Place[] {
  return [...new Map(places.map((place) => [nameOf(place), place])).values()].slice(0, 4);
}

function isSystem(path: string): boolean {
  return /^(\/usr)?\/(lib\w*|include)\/|\/watch\/include\//.test(path);
}

function binutil(name: string, args: readonly string[], input = ''): string | undefined {
  try {
    return execFileSync(name, args, { input, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  } catch {
    return undefined;
  }
}

/** After -flto, addr2line takes the first real file of a table for the entry before it, which is `<artificial>`. */
function artificialFile(binary: string): string | undefined {
  const tables =
    binutil('readelf', ['--debug-dump=rawline', '--wide', binary])?.split('The Directory Table') ?? [];
  const [folders, files] =
    tables.find((table) => table.includes('<artificial>'))?.split('The File Name Table') ?? [];
  const folderAt = (entry: string): string =>
    new RegExp(`^ +${entry}\\t.*: (.*)`, 'm').exec(folders)?.[1] ?? '';
  const [, folder, name] = /^ +1\t\D*(\d+)\t.*: (.*)/m.exec(files ?? '') ?? [];
  return name === undefined ? undefined : resolve(folderAt('0'), folderAt(folder), name);
}

/** The places of each address in one binary, with those of inlined calls. */
function resolveAddresses(binary: string, addresses: readonly string[]): Place[][] {
  let text =
    binutil('addr2line', ['-a', '-f', '-C', '-i', '-e', binary], addresses.join('\n')) ??
    addresses.map((address) => `0x${address}\n??\n??:0\n`).join('');
  const real = text.includes('<artificial>') ? artificialFile(binary) : undefined;
  if (real !== undefined) text = text.replace(/^.*<artificial>(?=:)/gm, () => real);
  return text
    .split(/^0x[\da-f]+\n/m)
    .slice(1)
    .map((block, i) =>
      Array.from(block.matchAll(/^(.*)\n(.*):(\d+|\?).*\n/gm)).flatMap(([, name, path, line]): Place[] => {
        if (Number(line) > 0) return isSystem(path) ? [] : [{ file: path, line: Number(line) }];
        return name === '_start' ? [] : [{ file: `${name === '??' ? '' : `${name} at `}0x${addresses[i]}` }];
      }),
    );
}

/** The places of frames in a C program. A frame is an address in hex, a space, and the binary that it lies in. */
export function resolveFrames(
  frames: Iterable<string>,
  userText: (path: string) => string,
): Map<string, Place[]> {
  const byBinary = new Map<string, string[]>();
  for (const frame of new Set(frames)) {
    const [, address, binary] = /^(\w+) (.*)/s.exec(frame) ?? ['', '', '/lib/'];
    if (!byBinary.has(binary) && !isSystem(binary)) byBinary.set(binary, []);
    byBinary.get(binary)?.push(address);
  }
  return new Map(
    [...byBinary].flatMap(([binary, addresses]) =>
      resolveAddresses(binary, addresses).map((places, i) => [
        `${addresses[i]} ${binary}`,
        places.map(({ file, line }) => ({ file: userText(file), line })),
      ]),
    ),
  );
}
