import { expect, test } from 'vitest';
import { parseProfile } from '@/shared/profile/parse';
import { catalog, profile } from '../../fixtures/shop';
import stored from '../../fixtures/formats/profile-v1.json';

const [create] = profile.bindings;

test('a sound profile opens whole', () => {
  expect(parseProfile(profile, 'shop.json', catalog)).toEqual(profile);
});

test.each([
  [{ bindings: [{ ...create, withhold: 'gone' }] }, /^shop\.json: bindings\[0\]\.withhold: /],
  [{ bindings: [create, create] }, 'shop.json: bindings[1].id: "create" is used twice'],
  [
    { bindings: [{ ...create, requires: { anyOf: ['Creat orders'] } }] },
    /bindings\[0\]\.requires: .*Nearest: "Create orders"/,
  ],
  [{ facts: [{ fact: 'mine', selector: 'b' }] }, 'facts[0].fact: Shop has no fact "mine"'],
  [{ version: 2, novelty: true }, 'version: 2 is newer than this RoleLens reads'],
])('%j is refused by file and field', (change, message) => {
  expect(() => parseProfile({ ...profile, ...change }, 'shop.json', catalog)).toThrow(message);
});

test('a version 1 profile that uses every field opens whole, and a newer one is refused', () => {
  expect(parseProfile(structuredClone(stored), 'shop.json')).toEqual(stored);
  expect(() => parseProfile({ ...stored, version: 2, later: true }, 'shop.json')).toThrow(
    'shop.json: version: 2 is newer than this RoleLens reads (1).',
  );
});
