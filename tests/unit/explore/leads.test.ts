import { expect, it } from 'vitest';
import { toUseAmong } from '@/shared/explore/leads';
import { createThrift } from '@/shared/explore/thrift';
import { isFiltered } from '@/shared/page/page-kind';

const control = (role, name, rows = [undefined], more = {}) => ({
  ...{ role, name, key: name, section: '', ...more },
  instances: rows.map((row) => ({ row, state: 'offered' })),
});
const used = (controls) => toUseAmong(controls, false).map(({ name }) => name);

it('leaves the buttons of an editor, and those that search or rearrange', () => {
  const names = ['Bold', 'Bulleted list', 'Insert link', 'Move up', 'Search Posts', 'Move to folder', 'Tools'];
  expect(used(names.map((name) => control('button', name)))).toEqual(['Move to folder', 'Tools']);
});

it('takes two titles of an accordion, and every long name that begins with a verb or has a capability', () => {
  const titles = ['red', 'green', 'blue'].map((colour) => control('button', `Why the ${colour} light is on`));
  const others = [
    control('button', 'Add a person to this project'),
    control('button', 'Keys of the payment service here', undefined, { bound: { requires: { allOf: ['keys'] } } }),
  ];
  expect(used([...titles, ...others])).toEqual([titles[0], titles[1], ...others].map(({ name }) => name));
});

it('takes the box that selects a row before those of a form that is laid out as a table', () => {
  const fields = ['Mail me', 'Call me', 'Text me'].map((name) => control('checkbox', name, ['Contact']));
  expect(used([...fields, control('checkbox', 'Select', ['Ash', 'Birch'])])).toEqual(['Mail me', 'Select']);
});

it('tells what a list’s own form leads to from a tab and from another page', () => {
  const leadsTo = (path) => isFiltered(`https://app.test${path}`, 'https://app.test/list?kind=page');
  expect(leadsTo('/list?kind=page&s=&action=-1&m=0&owner=0')).toBe(true);
  expect(leadsTo('/list?kind=page&tab=members')).toBe(false);
  expect(leadsTo('/report?s=&action=-1&m=0&owner=0')).toBe(false);
});

function sparing() {
  const page = { now: 0, overtimes: 0, used: [] };
  const settings = { url: '/edit', writes: false, uses: new Map() };
  const thrift = createThrift({ ...settings, clock: () => page.now, onOvertime: () => page.overtimes++ });
  const offer = (name, depth, { moved = false, ...more } = {}) =>
    thrift(
      control('button', name, undefined, more),
      depth,
      async () => (page.used.push(name), { found: moved, moved }),
    );
  return { page, offer };
}

it('uses six plain controls in opened parts, and besides them menu items, commands and ways to other pages', async () => {
  const { page, offer } = sparing();
  await offer('Reports', 1, { moved: true });
  for (const name of 'abcdefgh') await offer(name, 1);
  await offer('More', 1, { popup: 'menu' });
  await offer('Delete block', 1);
  expect(page.used).toEqual(['Reports', ...'abcdef', 'More', 'Delete block']);
});

it('uses only commands on a page that has taken a minute, and nothing after two', async () => {
  const { page, offer } = sparing();
  page.now = 61_000;
  await offer('Tools', 0);
  await offer('Delete post', 0);
  page.now = 121_000;
  await offer('Publish post', 0);
  expect(page).toMatchObject({ used: ['Delete post'], overtimes: 2 });
});
