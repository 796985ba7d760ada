/** A thread of the port that waits for PREFIX.where to appear, and then tells at which line the main thread is. */
import { appendFileSync, existsSync } from 'node:fs';
import { Session } from 'node:inspector';
import { fileURLToPath } from 'node:url';
import { workerData } from 'node:worker_threads';
import { isUsersFile, mapperOf } from './loading.js';

function tellWhere(): void {
  const session = new Session();
  session.connectToMainThread();
  const scripts = new Map<string, { url: string; sourceMapURL?: string | undefined }>();
  session.on('Debugger.scriptParsed', ({ params }) => scripts.set(params.scriptId, params));
  session.on('Debugger.paused', ({ params }) => {
    for (const { location } of params.callFrames) {
      const { url = '', sourceMapURL } = scripts.get(location.scriptId) ?? {};
      const path = url.startsWith('file:') ? fileURLToPath(url) : '';
      if (path === '' || !isUsersFile(path)) continue;
      const position = { line: location.lineNumber + 1, column: location.columnNumber ?? 0 };
      const { file, line } = mapperOf(`//# sourceMappingURL=${sourceMapURL}`, path)(position);
      return appendFileSync(`${workerData}.log`, `busy\t${line}\t${file}\n`);
    }
  });
  session.post('Debugger.enable');
  session.post('Debugger.pause');
}

let isAsked = false;
setInterval(() => {
  if (isAsked || !existsSync(`${workerData}.where`)) return;
  isAsked = true;
  tellWhere();
}, 50);
