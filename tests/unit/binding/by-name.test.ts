import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createNameMatcher } from '@/shared/binding/by-name';
import type { Capability } from '@/shared/catalog/schema';
import type { ControlTraits, PageTraits } from '@/shared/page/types';

const SITE = 'https://app.test';

function match(
  capabilities: (string | Capability)[],
  control: string | Partial<ControlTraits>,
  page?: Partial<PageTraits>,
) {
  const matcher = createNameMatcher({
    format: 'rolelens-catalog',
    version: 1,
    id: 'test',
    name: 'Test',
    sources: [{ id: 'docs', title: 'Docs' }],
    capabilities: capabilities.map((name) => (typeof name === 'string' ? { name } : name)),
    roles: [{ name: 'Admin' }],
  });
  const traits = {
    role: 'button',
    name: '',
    section: '',
    ...(typeof control === 'string' ? { name: control } : control),
  };
  // What all the signs together point to is tested in infer.test.ts.
  const found = matcher(traits, { url: `${SITE}/`, title: '', heading: '', ...page });
  return found?.inference ? { sure: found.sure, capabilities: found.capabilities } : found;
}

const sure = (capability: string) => ({ sure: true, capabilities: [capability] });
const suggested = (...capabilities: string[]) => ({ sure: false, capabilities });
const link = (name: string, path: string) => ({ role: 'link', name, href: SITE + path });
const at = (path: string, heading = '') => ({ url: SITE + path, heading });

const SHOP = ['View', 'Create', 'Edit', 'Delete'].flatMap((verb) => [`${verb} invoices`, `${verb} customers`]);

describe('a control that names its action and its object', () => {
  it.each([
    ['Delete Dag', 'Delete Dags'],
    ['Remove policy', 'Delete policies'],
    ['New branch', 'Create branches'],
    ['Clear cache', 'Clear caches'],
    ['Edit status', 'Edit statuses'],
    ['Add alias', 'Add aliases'],
    ['+ Add a new repo…', 'Create repository'],
    ['Delete 3 selected users', 'Can delete users'],
    ['Create skill', 'Create, edit or delete Skills'],
    ['Edit skill', 'Create, edit or delete Skills'],
    ['Delete skill', 'Create, edit or delete Skills'],
    ['Edit release', 'Create/Edit releases'],
    ['New milestone', 'Manage labels and milestones'],
    ['New ticket', 'View tickets and create new tickets.'],
    ['Delete storage file', 'Storage Files.Delete'],
    ['Execute workflow', 'workflow:run'],
    ['Edit user', 'Users: create, edit'],
    ['Add user', 'User management'],
    ['Delete project', 'Deleting projects'],
    ['Edit chart', 'can write on Chart'],
    ['Delete API key', 'DELETE_API_KEYS'],
    ['Reconcile invoice', 'Reconcile invoices'],
    ['Projekt löschen', 'Projekt löschen'],
    ['删除项目', '删除项目'],
  ])('binds "%s" to "%s"', (name, capability) => {
    expect(match(['View reports', capability], name)).toEqual(sure(capability));
  });

  it('takes the object from the section of a capability that has none', () => {
    const capabilities = ['Invoices', 'Customers'].map((section) => ({
      id: `${section}/Delete`,
      name: 'Delete',
      section,
    }));
    expect(match(capabilities, 'Delete customer')).toEqual(sure('Customers/Delete'));
    expect(match(capabilities, 'Delete', at('/invoices'))).toEqual(sure('Invoices/Delete'));
    expect(match(capabilities, 'Delete')?.sure).toBe(false);
  });

  it('prefers the exact action to one that covers it', () => {
    expect(match(['Manage users', 'Delete users'], 'Remove user')).toEqual(sure('Delete users'));
  });

  it('does not take a pipeline run for a pipeline', () => {
    expect(match(['Delete pipelines', 'Delete pipeline runs'], 'Delete pipeline run')).toEqual(
      sure('Delete pipeline runs'),
    );
    expect(match(['Delete pipelines'], 'Delete pipeline run')).toEqual(suggested('Delete pipelines'));
  });

  it('only suggests where the catalog tells own items from others', () => {
    expect(match(['Delete own posts', 'Delete posts'], 'Delete post')?.sure).toBe(false);
    expect(match(['Delete posts (own)'], 'Delete post')).toEqual(suggested('Delete posts (own)'));
  });

  it('only suggests an action that the catalog has no word for', () => {
    expect(match(SHOP, 'Archive invoice')).toEqual(suggested('Edit invoices'));
    expect(match(SHOP, 'Duplicate invoice')).toEqual(suggested('Create invoices'));
  });

  it('reads an unlisted word that leads up to a verb as a verb', () => {
    expect(match(['Tag or assign tickets'], 'Tag ticket')).toEqual(sure('Tag or assign tickets'));
    expect(match(['Tag or assign tickets'], link('Tags', '/tags'))?.sure).not.toBe(true);
  });

  it('suggests creating a run for running something', () => {
    const found = match(['Edit pipelines', 'Create pipeline runs'], 'Start pipeline');
    expect(found).toEqual(suggested('Create pipeline runs', 'Edit pipelines'));
  });

  it('suggests the one capability with its verb where the object is unknown', () => {
    expect(match([...SHOP, 'Lock accounts'], 'Lock thread')).toEqual(suggested('Lock accounts'));
    expect(match(['Clear caches'], 'Clear filters')).toBeUndefined();
  });

  it('tells adding a user from adding one to a group', () => {
    const capabilities = ['Create users', 'Add users to groups'];
    expect(match(capabilities, 'Add user to group')).toEqual(sure('Add users to groups'));
    expect(match(['Create groups'], 'Add to group')?.sure).toBe(false);
  });
});

describe('a bare verb', () => {
  it.each([
    ['its row', { rowKind: 'Invoice', row: 'A-17' }, {}],
    ['its section', { section: 'Invoices (3)' }, at('/customers/7')],
    ['its dialog', { section: 'Delete invoice?', popup: 'dialog' as const }, at('/customers')],
    ['its link target', { href: `${SITE}/invoices/17/delete` }, at('/customers')],
    ["the page's heading", { row: 'A-17', rowKind: 'Name' }, at('/x', 'Invoices')],
    ["the page's address", { row: 'A-17' }, at('/#/billing/invoices?page=2')],
  ])('finds its object in %s', (_, traits, page) => {
    expect(match(SHOP, { name: 'Delete', ...traits }, page)).toEqual(sure('Delete invoices'));
  });

  it("is still bare when it is followed by its row's label", () => {
    const control = { name: 'Delete Best customer', row: 'Best customer' };
    expect(match(SHOP, control, at('/invoices'))).toEqual(sure('Delete invoices'));
  });

  it('is only suggested under a heading that the catalog does not know', () => {
    expect(match(SHOP, { name: 'Delete', section: 'Comments' }, at('/invoices'))).toEqual(
      suggested('Delete invoices', 'Edit invoices'),
    );
  });

  it("is only suggested in a row of one item's page", () => {
    expect(match(SHOP, { name: 'Delete', row: 'Tea' }, at('/invoices/17', 'Invoice 17'))?.sure).toBe(false);
  });

  it("is only suggested where the table's first column and the page disagree", () => {
    const found = match(SHOP, { name: 'Delete', row: 'Acme', rowKind: 'Customer' }, at('/invoices'));
    expect(found?.sure).toBe(false);
    expect(found?.capabilities[0]).toBe('Delete invoices');
  });

  it("takes nothing from the page when it is in the site's navigation", () => {
    expect(match(SHOP, { name: 'Create', navigation: true }, at('/invoices'))).toBeUndefined();
  });

  it.each([{ icon: 'fa-trash-can' }, { name: 'delete_outline' }, { icon: 'Trash2' }])(
    'may be an icon: %o',
    (traits) => {
      expect(match(SHOP, traits, at('/invoices'))).toEqual(sure('Delete invoices'));
    },
  );

  it("leaves a dialog's Cancel and Close alone", () => {
    for (const name of ['Cancel', 'Close']) {
      expect(match(['Cancel orders', 'Close orders'], { name, popup: 'dialog' }, at('/orders'))).toBeUndefined();
    }
  });

  it("suggests what its dialog is for, when it is the dialog's Save", () => {
    const found = match(SHOP, { name: 'Save', section: 'New customer', popup: 'dialog' });
    expect(found?.capabilities[0]).toBe('Create customers');
  });
});

describe('a link', () => {
  it('binds to viewing what it is named after', () => {
    expect(match(SHOP, link('Invoices 12', '/invoices'))).toEqual(sure('View invoices'));
    expect(match(['Audit Log'], link('Audit log', '/audit'))).toEqual(sure('Audit Log'));
    expect(match(['View run history', 'Run jobs'], link('Run history', '/h'))).toEqual(sure('View run history'));
  });

  it('is only suggested for managing, since others may be allowed to look', () => {
    expect(match(['Manage users'], link('Users', '/users'))).toEqual(suggested('Manage users'));
  });

  it("is only suggested when its name is an item's", () => {
    const found = match(SHOP, link('Customers', '/invoices/17'));
    expect(found).toEqual(suggested('View invoices', 'View customers'));
  });

  it("is only suggested when it leads out of the page's workspace", () => {
    const page = at('/north/bakery/customers');
    expect(match(SHOP, link('Invoices', '/north/bakery/invoices'), page)).toEqual(sure('View invoices'));
    expect(match(SHOP, link('Invoices', '/invoices'), page)).toEqual(suggested('View invoices'));
    expect(match(SHOP, link('Invoices', '/invoices'), at('/customers/7'))).toEqual(sure('View invoices'));
  });

  it('to another site is left alone', () => {
    expect(match(SHOP, { role: 'link', name: 'Delete invoices', href: 'https://help.test/delete' })).toBeUndefined();
  });
});

describe('other controls', () => {
  it.each([
    { name: 'Search invoices' },
    { name: 'Favorite customer' },
    { name: 'Customer' },
    { name: 'Star', href: `${SITE}/customers/7/star` },
    { name: 'Add filter' },
    { name: 'Delete invoices', role: 'textbox' },
    { name: '__proto__' },
    { name: 'constructor' },
  ])('stay unbound: %o', (traits) => {
    expect(match(SHOP, traits, at('/invoices'))).toBeUndefined();
  });

  it("does not bind the tick boxes of a role's editor", () => {
    expect(match(SHOP, { name: 'Delete invoices', role: 'checkbox' })?.sure).toBe(false);
  });
});

it('names only capabilities of the catalog, and exactly one when it is sure', () => {
  const word = fc.oneof(fc.constantFrom('delete', 'Add', 'users', 'own', 'to', ',', '/', '(', '.', 'and'), fc.string());
  const text = fc.array(word, { minLength: 1, maxLength: 5 }).map((words) => words.join(' '));
  fc.assert(
    fc.property(fc.array(text), text, text, text, (capabilities, name, section, href) => {
      const found = match(capabilities, { name, section, href }, at('/users'));
      expect(capabilities).toEqual(expect.arrayContaining(found?.capabilities ?? []));
      if (found?.sure) expect(found.capabilities).toHaveLength(1);
    }),
    { seed: 5, numRuns: 500 },
  );
});

it('is not sure of a label that goes on in other words than the capability', () => {
  const [table, page] = [['can create dataset on Dataset'], at('/dataset/add', 'Dataset')];
  expect(match(table, 'Create dataset', page)).toEqual(sure(table[0]));
  expect(match(table, 'Create dataset from SQL query', page)).toEqual(suggested(table[0]));
});
