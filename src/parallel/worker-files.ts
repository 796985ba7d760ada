/** Where the files that worker threads load are. The build puts them beside the ES entry points. */
import { existsSync } from 'node:fs';

/** The URL of such a file. @throws Error, saying what to do, if a bundler has left the files behind */
export function workerFile(name: 'worker.js' | 'worker-start.cjs'): string {
  // A bundler that writes CommonJS leaves no URL here.
  const here: string | undefined = import.meta.url;
  const folder = ['./', '../'].find(
    (path) => here?.startsWith('file:') && existsSync(new URL(`${path}worker-start.cjs`, here)),
  );
  if (folder !== undefined) return new URL(folder + name, here).href;
  throw new Error(
    "worker threads need the files of the installed package, which a bundle lacks; mark 'glibc-random' as external (with esbuild, --external:glibc-random)",
  );
}
