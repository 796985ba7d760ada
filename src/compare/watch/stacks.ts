/** The port's call stacks, as places in its own source. */
import { findSourceMap } from 'node:module';
import { fileURLToPath } from 'node:url';

/** Room for four of the port's own frames, and for an idiom's. Each frame costs a third of a microsecond. */
const DEPTH = 7;

const holder: { stack?: unknown } = {};
const asCallSites = (_error: Error, sites: NodeJS.CallSite[]): NodeJS.CallSite[] => sites;

/** The frames that led to `callee`. */
export function callSites(callee: (...args: never[]) => unknown): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = asCallSites;
  Error.stackTraceLimit = DEPTH;
  Error.captureStackTrace(holder, callee);
  const sites = holder.stack as NodeJS.CallSite[];
  Error.prepareStackTrace = prepareStackTrace;
  Error.stackTraceLimit = stackTraceLimit;
  return sites;
}

/** A number that tells stacks apart, with no lines worked out. */
export function keyOf(sites: readonly NodeJS.CallSite[]): number {
  let key = 0;
  for (const site of sites)
    key = (key * 8191 + 256 * site.getPosition() + (site.getFileName()?.length ?? 0)) % 1099511627689;
  return key;
}

function toPath(file: string): string {
  return file.startsWith('file:') ? fileURLToPath(file) : file;
}

/** A frame as "line column path", through any source map; undefined for one of Node's or of a package. */
export function placeOf(site: NodeJS.CallSite, library: string): string | undefined {
  const file = site.getFileName() ?? 'node:';
  if (file.startsWith('node:') || toPath(file).startsWith(library) || /[\\/]node_modules[\\/]/.test(file))
    return undefined;
  const [line, column] = [site.getLineNumber() ?? 1, site.getColumnNumber() ?? 1];
  const entry = findSourceMap(file)?.findEntry(line - 1, column - 1);
  if (entry === undefined || !('originalSource' in entry)) return `${line} ${column} ${toPath(file)}`;
  return `${entry.originalLine + 1} ${entry.originalColumn + 1} ${toPath(entry.originalSource)}`;
}
