import { chromium } from 'playwright-core';
import { expect } from 'vitest';
import { which } from './tools.js';

const executablePath = process.env.CHROMIUM ?? which('chromium') ?? which('chromium-browser');

export const NO_CHROMIUM = executablePath ? null : 'needs chromium on the PATH, or its path in CHROMIUM';

// What a page tells by setting its title to an object in JSON. A title has no runs of spaces.
async function toldBy(tab) {
  await expect.poll(() => tab.title(), { timeout: 60_000 }).toMatch(/^\{/);
  return JSON.parse(await tab.title());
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
