// The port is a script, so importing it runs it. That works once, which is why each run has a worker of its own.
import { runProgram } from 'glibc-random/stdlib';

const tell = (text) => postMessage({ text });

addEventListener('message', async ({ data: stdin }) => {
  try {
    const { status } = await runProgram(() => import('../predators.ts'), {
      stdin,
      onStdout: tell,
      onStderr: tell,
    });
    postMessage({ ending: `ended with status ${status}` });
  } catch (error) {
    postMessage({ ending: `failed: ${error.message}` });
  }
});
