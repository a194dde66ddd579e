import { expect, test } from 'vitest';
import { readRecord } from '@/shared/library/record';
import { parseProfile } from '@/shared/profile/parse';
import { profile } from '../../fixtures/shop';

const withControls = (...controls) => ({
  ...profile,
  bindings: controls.map((control, at) => ({ id: `b${at}`, requires: { allOf: ['Delete orders'] }, control })),
});
const parsing = (data) => () => parseProfile(data, 'shop.json');
const nested = (times, step) => `${':is('.repeat(times)}x${`${step}*)`.repeat(times)}`;

test.each([
  nested(8, ' '),
  nested(3, '~'),
  nested(8, ' ').replaceAll(')', ''),
  nested(8, ' ').replaceAll(':is', ':\\69s'),
  nested(8, ' ').replaceAll(':is', ':WHERE'),
  ':is(:has(x) *) ~ *',
  ':has(:is(x ~ *))',
  ':nth-child(n of :nth-child(n of :nth-child(n of x)))',
  ':nth-child(n of.a:has(x))',
  Array(100).fill(':has(x) *').join(),
])('the selector %s is refused, with its place', (selector) => {
  expect(parsing(withControls({ name: 'Edit' }, { selector }))).toThrow(
    'shop.json: bindings[1]: its selector could freeze a page.',
  );
});

test.each([
  'tr:has(.owner) button',
  '.page form:has(> input[name="action"][value="update"]) button.primary',
  '.a .b .c a[href*="/*"]:not(.markup *)',
  'h2 ~ div button:is(.a, .b)',
  'div:nth-of-type(2) > div:nth-of-type(3) > button.hover\\:bg-red\\/50:has(> .fa-trash)',
  'button[',
  '[data-tip="note:a\\"b"]',
])('the selector %s is accepted', (selector) => {
  expect(parsing(withControls({ selector }))().bindings[0].control.selector).toBe(selector);
});

test('every field that holds a selector is checked', () => {
  const selector = nested(8, ' ');
  const fields = {
    rows: selector,
    recognise: { selectors: [selector] },
    scope: [{ selector }],
    facts: [{ fact: 'own', selector }],
    ignore: [{ selector }],
    credentials: [{ header: 'x-token', selector }],
  };
  for (const [field, value] of Object.entries(fields)) {
    expect(parsing({ ...profile, [field]: value })).toThrow(new RegExp(`^shop.json: ${field}\\S*: its selector`));
  }
});

test('a profile past a limit is refused by that limit, and one with 20,000 bindings is not', () => {
  const many = (count, make) => withControls(...Array.from({ length: count }, (_, at) => make(at)));
  expect(parsing(many(20_000, (at) => ({ name: `Edit ${at}`, role: 'button' })))().bindings).toHaveLength(20_000);
  expect(parsing(withControls({ href: '*a'.repeat(51) }))).toThrow(
    'bindings[0].control.href: it has more than the limit of 50 wildcards',
  );
  expect(parsing(many(300, () => ({ name: '*a'.repeat(40) })))).toThrow('limit of 10,000 wildcards');
  expect(parsing(withControls({ name: Array(50_001).fill('Edit') }))).toThrow('limit of 50,000 patterns');
  expect(parsing(many(2001, (at) => ({ selector: `#a${at}` })))).toThrow('limit of 2,000 selectors');
});

test('a stored profile opens whole though it is past a limit', () => {
  const document = withControls({ href: '*a'.repeat(51) });
  const stored = { version: 1, kind: 'profile', revision: 'r', document };
  expect(readRecord('profile:shop', stored)).toEqual({ record: stored });
});
