import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { expect } from 'vitest';
import { scratch } from './run.js';
import { which } from './tools.js';

const executablePath = process.env.CHROMIUM ?? which('chromium') ?? which('chromium-browser');

export const NO_CHROMIUM = executablePath ? null : 'needs chromium on the PATH, or its path in CHROMIUM';

// What a page tells by setting its title to an object in JSON. A title has no runs of spaces.
async function toldBy(tab) {
  await expect.poll(() => tab.title(), { timeout: 60_000 }).toMatch(/^\{/);
  return JSON.parse(await tab.title());
}

// Bundles a folder with Vite, and visits its page.
export async function inBundledPage(root, use?) {
  const config = {
    root,
    logLevel: 'error',
    build: { outDir: scratch() },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  try {
    return await inChromium(server.resolvedUrls.local[0], use);
  } finally {
    await server.close();
  }
}

export async function inChromium(url, use = toldBy) {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  try {
    const tab = await browser.newPage();
    await tab.goto(url);
    return await use(tab);
  } finally {
    await browser.close();
  }
}
