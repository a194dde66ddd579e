import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { findBrowser } from '@/entrypoints/cli/browser/find-browser.mjs';

const PATH = mkdtempSync(join(tmpdir(), 'browsers-'));
for (const name of ['chromium', 'my-chrome']) writeFileSync(join(PATH, name), '');
afterAll(() => rmSync(PATH, { recursive: true }));

test('CHROME_PATH comes first, as a path or as a command', () => {
  expect(findBrowser({ PATH, CHROME_PATH: join(PATH, 'my-chrome') })).toBe(join(PATH, 'my-chrome'));
  expect(findBrowser({ PATH, CHROME_PATH: 'my-chrome' })).toBe(join(PATH, 'my-chrome'));
});

test('a wrong CHROME_PATH is an error, though another browser is there', () =>
  expect(() => findBrowser({ PATH, CHROME_PATH: '/no/chrome' })).toThrow('CHROME_PATH is /no/chrome'));
