// The portable entries against the recorded vectors, everywhere that they claim to run.
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'vitest';
import { inChromium, NO_CHROMIUM } from '../support/chromium.js';
import { NO_KERNELS, WITH_KERNELS } from '../support/math-paths.js';
import { output, ROOT, scratch } from '../support/run.js';
import { nodeOf, testIf, which } from '../support/tools.js';
import { bundleVectorCheck, VECTORS } from '../support/vectors.js';

const site = scratch();
cpSync(join(ROOT, 'dist'), join(site, 'dist'), { recursive: true });
bundleVectorCheck(join(site, 'check-vectors.js'));

const FILES = {
  'package.json': '{ "type": "module" }',
  // Counts the modules that start, and the maths kernels that then run, which tells them from the twins.
  'spy.js': `export const started = [], kernels = new Set();
    if (globalThis.WebAssembly) {
      WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
        construct(Real, [module, imports]) {
          const instance = new Real(module, imports);
          if (imports === undefined) return started[started.push(instance) - 1];
          const { run, fused } = instance.exports;
          return { exports: { fused, run: (...args) => kernels.add(run) && run(...args) } };
        },
      });
    }`,
  'check.js': `import { kernels, started } from './spy.js';
    import * as main from './dist/index.js';
    import * as engines from './dist/engines.js';
    import * as analysis from './dist/analysis.js';
    import * as diagnose from './dist/diagnose.js';
    import * as math from './dist/math.js';
    import * as stdio from './dist/stdio.js';
    import * as std from './dist/std.js';
    import { checkVectors } from './check-vectors.js';
    export const result = { ...checkVectors({ main, engines, analysis, diagnose, math, stdio, std }, ${JSON.stringify(VECTORS)}), modules: started.length, kernels: kernels.size };`,
  'print.js':
    "import { result } from './check.js'; import { printf } from './dist/stdio.js'; printf('%s', JSON.stringify(result));",
  'post.js': "import { result } from './check.js'; postMessage(result);",
  'in-page.js': "import { result } from './check.js'; document.title = JSON.stringify(result);",
  'in-worker.js':
    "new Worker('post.js', { type: 'module' }).onmessage = ({ data }) => { document.title = JSON.stringify(data); };",
  'lines.js': `import { fflush, printf, stdout } from './dist/stdio.js';
    const lines = [];
    console.log = (line) => lines.push(line);
    printf('a%d', 1), printf('é\\n\\nb'), lines.push('|'), fflush(stdout), fflush(stdout);
    document.title = JSON.stringify({ lines });`,
  'lines.html': '<meta charset="utf-8"><script type="module" src="lines.js"></script>',
  'page.html': '<script type="module" src="in-page.js"></script>',
  'worker.html': '<script type="module" src="in-worker.js"></script>',
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(site, name), content);

// The kernels need a processor with FMA.
const KERNELS = NO_KERNELS === null ? WITH_KERNELS.length : 0;

function expectPassed(json, counts) {
  const result = JSON.parse(json);
  expect(result).toMatchObject({ failures: [], ...counts });
  expect(result.checks).toBeGreaterThan(300);
}

for (const [major, flags, modules, kernels] of [
  [null, [], 5, Number.parseInt(process.versions.node, 10) < 22 ? 0 : KERNELS],
  [null, ['--jitless'], 0, 0],
  [22, [], 5, KERNELS],
  [24, [], 5, KERNELS],
  // V8 then rounds the product of its multiply-add, as on a processor without FMA.
  ...(process.arch === 'x64' ? [[24, ['--no-enable-fma3'], 5, 0]] : []),
]) {
  const path = major === null ? process.execPath : nodeOf(major);
  testIf(path, `needs Node ${major}: npm ci --prefix test/runtimes`)(
    `Node ${major ?? 'itself'} ${flags}`,
    () => {
      expectPassed(output(path, [...flags, 'print.js'], { cwd: site }), { modules, kernels });
    },
  );
}

for (const [name, args] of [
  ['bun', []],
  ['deno', ['run', '--no-remote']],
]) {
  const path = which(name, [join(ROOT, 'test/runtimes/node_modules/.bin')]) ?? which(name);
  testIf(path, `needs ${name}: npm ci --prefix test/runtimes`)(name, () => {
    const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };
    expectPassed(output(path, [...args, 'print.js'], { cwd: site, env }), { modules: 5 });
  });
}

const testWithChromium = testIf(!NO_CHROMIUM, NO_CHROMIUM);

async function titleInChromium(page, headers) {
  const server = createServer((request, response) => {
    try {
      const body = readFileSync(join(site, new URL(request.url, 'http://localhost').pathname));
      response
        .writeHead(200, {
          'content-type': request.url.endsWith('.js') ? 'text/javascript' : 'text/html',
          ...headers,
        })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return JSON.stringify(await inChromium(`http://127.0.0.1:${server.address().port}/${page}`));
  } finally {
    server.close();
  }
}

for (const [name, page, headers, modules] of [
  ['in a page', 'page.html', {}, 5],
  ['in a Web Worker', 'worker.html', {}, 5],
  [
    'under a CSP that forbids WebAssembly',
    'page.html',
    { 'content-security-policy': "script-src 'self'" },
    0,
  ],
]) {
  testWithChromium(`Chromium, ${name}`, async () => {
    expectPassed(await titleInChromium(page, headers), { modules, kernels: modules && KERNELS });
  });
}

testWithChromium('in Chromium, printf goes to the console a line at a time', async () => {
  expect(JSON.parse(await titleInChromium('lines.html', {})).lines).toEqual(['a1é', '', '|', 'b']);
});
