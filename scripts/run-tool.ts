/** Runs a script in node_modules on this Node, the same way on every platform. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** Rejects if the script fails. Run from the project's root. */
export async function runTool(name: string, script: string, args: string[]): Promise<void> {
  const child = spawn(process.execPath, [join('node_modules', name, script), ...args], { stdio: 'inherit' });
  const [status] = await once(child, 'exit');
  if (status !== 0) throw new Error(`${name} failed with status ${status}`);
}
