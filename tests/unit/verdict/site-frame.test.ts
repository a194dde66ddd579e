import { expect, test } from 'vitest';
import { ADMIN, button, resultsIn, visit } from '../../fixtures/seen';

const inNav = (name) => button(name, { navigation: true, bar: 'nav' });

test.each([
  ['Ada Admin', ['Cleo Clerk'], 'unknown'],
  ['Ada Admin', [], 'absent'],
  ['Ada Admin', ['Create draft'], 'absent'],
  ['Reset cache', ['Cleo Clerk'], 'absent'],
])("the admin's button %s, where the role has %o, is %s", (name, roles, ui) => {
  const entries = [
    visit(ADMIN, '/orders', [inNav('Help'), inNav(name)]),
    visit('Viewer', '/orders', ['Help', ...roles].map(inNav)),
  ];
  expect(resultsIn(entries, 'Viewer').find((each) => each.name === name).ui).toBe(ui);
});
