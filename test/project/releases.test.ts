// What worked in each release still works. A record is named for its commit, and was made with that commit's build.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GlibcRandom, random, setstate } from 'glibc-random';
import { engineFromJSON } from 'glibc-random/engines';
import { describe, expect, test } from 'vitest';
import { draws, take } from '../support/models.js';
import { exportsOf, flagsOf } from '../support/public-surface.js';
import { cli, consumer, output, pathIn, ROOT } from '../support/run.js';

const RECORDS = join(ROOT, 'test/vectors/releases');
const dist = join(ROOT, 'dist');
const cwd = consumer();

describe.each(readdirSync(RECORDS))('the release in %s', (file) => {
  const release = JSON.parse(readFileSync(join(RECORDS, file), 'utf8'));

  test.each([
    ['exports', () => exportsOf(dist, release.entries)],
    ['flags', () => flagsOf(dist, release.commands)],
  ])('its %s are all there', (kind, list) => {
    const [promised, current] = [release[kind].split(', '), list()];
    expect(promised.length).toBeGreaterThan(50);
    expect(promised.filter((name) => !current.includes(name))).toEqual([]);
  });

  test.each(release.lines)('%s prints the same', (line, expected) => {
    const env = { PATH: pathIn(cwd) };
    const printed = output('sh', ['-c', line], { cwd, env });
    // An answer in JSON may gain fields.
    if (line.endsWith('--json')) expect(JSON.parse(printed)).toMatchObject(JSON.parse(expected));
    else expect(printed).toBe(expected);
  });

  test('its JSON states open whole, and go on as they did', () => {
    for (const [json, next] of release.states) {
      const engine = engineFromJSON(JSON.parse(json));
      expect(engine.toJSON()).toMatchObject(JSON.parse(json));
      expect(draws(engine, 3)).toEqual(next);
    }
  });

  test('so do its buffers', () => {
    for (const [hex, next] of release.buffers) {
      const bytes = Uint8Array.from(Buffer.from(hex, 'hex'));
      expect(GlibcRandom.fromBytes(bytes).toBytes()).toEqual(bytes);
      setstate(bytes);
      expect(take(3, random)).toEqual(next);
    }
  });

  test('and its state files', () => {
    for (const [base64, expected] of release.stateFiles) {
      writeFileSync(join(cwd, 'state'), base64, 'base64');
      expect(cli('generate --state state --count 3', { cwd }).out).toBe(expected);
    }
  });
});
