import { expect, test } from 'vitest';
import { excerptFor } from '@/shared/catalog/excerpt';
import { createDecider } from '@/shared/decision/decider';
import { catalog as shop } from '../../fixtures/shop';

const names = Array.from({ length: 300 }, (_, at) => `Edit thing ${at}`);
const teams = Array.from({ length: 100 }, (_, at) => ({ name: `Team ${at}`, allow: names.slice(at) }));
const large = {
  ...shop,
  capabilities: [...shop.capabilities, ...names.map((name) => ({ name }))],
  roles: [...shop.roles, ...teams, { name: 'Lead', contains: ['Clerk', 'Team 90'] }],
  groups: [{ name: 'Leads', roles: ['Lead'] }],
};
const decisions = (catalog, role) => {
  const decide = createDecider(catalog, { assignments: [{ role }] });
  return large.capabilities.map(({ name }) => decide(name));
};

test('an excerpt decides alike for its roles, through groups and containment, and for no other', () => {
  const excerpt = excerptFor(large, ['leads']);
  expect(decisions(excerpt, 'Leads')).toEqual(decisions(large, 'Leads'));
  expect(excerpt.roles.filter(({ allow }) => allow).map(({ name }) => name)).toEqual(['Clerk', 'Team 90']);
  expect(new Set(decisions(excerpt, 'Team 3').map(({ effect }) => effect))).toEqual(new Set(['unknown']));
});

test('a small catalog is its own excerpt', () => {
  expect(excerptFor(shop, [])).toBe(shop);
});
