/** Rewrites the port's own files as Node loads them. On older releases of Node, this also runs in the loader's thread. */
import { appendFileSync, readFileSync } from 'node:fs';
import { createRequire, type LoadFnOutput, type LoadHook, SourceMap } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { MAX_SITES, readPlan } from './protocol.js';
import type { Contents, Position, rewrite } from './rewrite.js';

/** A line of PREFIX.sites: a file's contents, each with the file that it is from, or why the file was left alone. */
export interface Listed {
  readonly path: string;
  readonly problem?: string;
  readonly firstSite: number;
  readonly sites: readonly (Contents['sites'][number] & { readonly file: string })[];
  readonly literals: readonly (Contents['literals'][number] & { readonly file: string })[];
  readonly functions: readonly string[];
}

/** The two threads number their sites apart. */
let firstSite = isMainThread ? 1 : MAX_SITES / 2;

/** A larger file is a bundle or a table. */
const MAX_SOURCE = 2_000_000;

/** A function that gives a position in the source that `code` was compiled from, if it names a source map. */
export function mapperOf(
  code: string,
  path: string,
): <Item extends Position>(item: Item) => Item & { file: string } {
  try {
    const url = new URL(
      [...code.matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1] as string,
      pathToFileURL(path),
    );
    const isInline = url.protocol === 'data:';
    const payload = JSON.parse(
      String(isInline ? Buffer.from(url.href.split(',')[1], 'base64') : readFileSync(url)),
    );
    const map = new SourceMap(payload);
    return (item) => {
      const entry = map.findEntry(item.line - 1, item.column);
      if (!('originalSource' in entry)) return { ...item, file: path };
      const source = new URL(
        (payload.sourceRoot ?? '') + entry.originalSource,
        isInline ? pathToFileURL(path) : url,
      );
      return {
        ...item,
        line: entry.originalLine + 1,
        file: source.protocol === 'file:' ? fileURLToPath(source) : path,
      };
    };
  } catch {
    return (item) => ({ ...item, file: path });
  }
}

/** Whether a file belongs neither to a package nor to this folder. */
export function isUsersFile(path: string): boolean {
  return (
    !/[\\/]node_modules[\\/]/.test(path) && !path.startsWith(fileURLToPath(new URL('.', import.meta.url)))
  );
}

/** The source to run for a file. Those of packages, and any that has been rewritten already, stay as they are. */
export function watchedSource(source: string, path: string): string {
  if (!isUsersFile(path) || source.includes('$grLeft')) return source;
  const list = (listed: Partial<Listed>): void => {
    const line = JSON.stringify({ path, firstSite, sites: [], literals: [], functions: [], ...listed });
    appendFileSync(`${readPlan(process.env).prefix}.sites-${process.pid}`, `${line}\n`);
  };
  try {
    if (source.length > MAX_SOURCE) throw new Error('it is larger than 2 MB');
    // The parser is loaded late, since most processes of a command, such as npm's, have no file to rewrite.
    const rewriter: { rewrite: typeof rewrite } = createRequire(import.meta.url)('./watch-rewrite.cjs');
    const { code, sites, literals, functions } = rewriter.rewrite(source, /\.[cm]?ts$/.test(path), firstSite);
    const mapped = mapperOf(source, path);
    list({ sites: sites.map(mapped), literals: literals.map(mapped), functions });
    firstSite += sites.length;
    return code;
  } catch (error) {
    list({ problem: (error as Error).message });
    return source;
  }
}

/** What a load hook is to give for what the next one gave. CommonJS is rewritten when it is compiled. */
export function watchedModule(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const isCode = /^(module|typescript)/.test(loaded.format ?? '') && url.startsWith('file:') && loaded.source;
  return isCode
    ? {
        ...loaded,
        source: watchedSource(Buffer.from(loaded.source as string).toString(), fileURLToPath(url)),
      }
    : loaded;
}

/** The hook, for `module.register`. */
export const load: LoadHook = async (url, context, next) => watchedModule(url, await next(url, context));
