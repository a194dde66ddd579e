import { describe, expect, it } from 'vitest';
import { addressSigns } from '@/shared/binding/address-signs';
import { createBinder } from '@/shared/binding/binder';
import { targetOf } from '@/shared/binding/target';
import { createDecider } from '@/shared/decision/decider';
import { capabilitiesOf, decideRequirement } from '@/shared/decision/requirement';

const SITE = 'https://app.test';

const catalogOf = (capabilities: string[], allow: string[] = []) => ({
  format: 'rolelens-catalog',
  version: 1,
  id: 'test',
  name: 'Test',
  sources: [{ id: 'docs', title: 'Docs' }],
  capabilities: capabilities.map((name) => ({ name })),
  roles: [{ name: 'Member', allow }],
});

function bind(capabilities, control, path = '/', heading = '') {
  const page = { url: SITE + path, title: '', heading };
  const traits = { role: 'button', name: '', section: '', ...control };
  return createBinder(undefined, catalogOf(capabilities), page, [page.url]).bind(traits, () => false).bound;
}

const needs = (...given: Parameters<typeof bind>) => capabilitiesOf(bind(...given)?.requires ?? {});
const link = (name, path, more = {}) => ({ role: 'link', name, href: SITE + path, navigation: true, ...more });

const BLOG = [
  'read',
  'export',
  'manage_options',
  'moderate_comments',
  'upload_files',
  'edit_files',
  'edit_posts',
  'edit_others_posts',
  'read_private_posts',
  'delete_posts',
  'delete_others_posts',
  'edit_pages',
  'activate_plugins',
  'install_plugins',
  'list_users',
  'edit_users',
];
const CHARTS = [
  'can read on Dataset',
  'can write on Dataset',
  'can list on UserDBModelView',
  'menu access on List Users',
];

describe('a table of code names', () => {
  it.each([
    [link('Users', '/users.php'), ['list_users']],
    [link('Export', '/export.php'), ['export']],
  ])('binds for sure where it names the action and the object: %o', (control, capabilities) => {
    expect(bind(BLOG, control)).toMatchObject({ requires: { allOf: capabilities } });
    expect(bind(BLOG, control).inferred).toBeUndefined();
  });

  it.each([
    [link('Settings', '/options-general.php'), ['manage_options']],
    [link('Reading', '/options-reading.php'), ['manage_options']],
    [link('Plugins', '/plugins.php'), ['activate_plugins', 'install_plugins']],
    [link('Add New', '/plugin-install.php'), ['install_plugins']],
    [link('Add New', '/post-new.php'), ['edit_posts']],
    [link('Add New', '/post-new.php?post_type=page'), ['edit_pages']],
    [link('Library', '/upload.php'), ['upload_files']],
    [link('Media', '/upload.php'), ['upload_files', 'edit_files']],
    [
      link('Trash', '/post.php?post=4&action=trash', { navigation: false, row: 'Hi' }),
      ['delete_posts', 'delete_others_posts'],
    ],
  ])('infers from a name and a target: %o', (control, capabilities) => {
    expect(needs(BLOG, control)).toEqual(capabilities);
    expect(bind(BLOG, control).why).toMatch(/^(Its|The) .+\.$/);
  });

  it.each([
    link('Comments', '/edit-comments.php'),
    link('Tags', '/edit-tags.php?taxonomy=post_tag'),
    link('Erase Personal Data', '/erase-personal-data.php'),
    link('All (1)', '/edit.php?all_posts=1', { navigation: false }),
    link('Trash (0)', '/edit-comments.php?comment_status=trash', { navigation: false }),
    link('Edit', '/profile.php', { navigation: false, row: 'ann', rowKind: 'User' }),
    { name: 'New' },
    { name: 'Search posts' },
  ])('leaves alone what it has no row for: %o', (control) => expect(bind(BLOG, control, '/edit.php')).toBeUndefined());

  it('reads a plus beside a noun as creating it', () => {
    for (const control of [{ name: 'Dataset', icon: 'plus' }, { name: '+ Dataset' }])
      expect(bind(CHARTS, control)).toMatchObject({ requires: { allOf: ['can write on Dataset'] } });
  });

  it('takes an icon’s own label for the icon', () =>
    expect(needs(CHARTS, { name: 'edit-alt', row: 'sales' }, '/dataset/list/')).toEqual(['can write on Dataset']));

  it('takes a list’s subject from the navigation where the page has no heading', () => {
    const page = { url: `${SITE}/tablemodelview/list/`, title: '', heading: '', area: 'Datasets' };
    const { bound } = createBinder(undefined, catalogOf(CHARTS), page, []).bind(
      { role: 'button', name: 'trash', section: '', row: 'sales' },
      () => false,
    );
    expect(bound.requires).toEqual({ allOf: ['can write on Dataset'] });
  });

  it('does not take a start page for a project that its links lead out of', () =>
    expect(needs(CHARTS, link('Datasets', '/tablemodelview/list/'), '/app/welcome')).toEqual(['can read on Dataset']));

  it('gives a menu the places that begin with its name', () => {
    const places = ['menu access on SQL Lab', 'menu access on SQL Editor'];
    expect(bind(places, { role: 'menuitem', name: 'SQL', navigation: true }).requires).toEqual({ anyOf: places });
  });

  it('keeps every capability that fits as well as another', () =>
    expect(bind(CHARTS, link('List Users', '/users/list/')).requires).toEqual({
      anyOf: ['can list on UserDBModelView', 'menu access on List Users'],
      unsure: true,
    }));
});

describe('a control with several likely capabilities', () => {
  const effectOf = (control, allow) =>
    decideRequirement(
      createDecider(catalogOf(BLOG, allow), { assignments: [{ role: 'Member' }] }),
      bind(BLOG, control, '/edit.php', 'Posts').requires,
    ).effect;
  const trash = { name: 'Delete', row: 'Hi' };

  it('is decided where they all give one answer', () => {
    expect(effectOf(trash, [])).toBe('deny');
    expect(effectOf(trash, ['delete_posts', 'delete_others_posts'])).toBe('allow');
  });

  it('is not decided where whose item it is would matter', () =>
    expect(effectOf(trash, ['delete_posts'])).toBe('unknown'));

  it('needs only one of them if it leads to their area', () =>
    expect(effectOf(link('Posts', '/edit.php'), ['edit_posts'])).toBe('allow'));
});

it('lets one who may view only their own items have the list, and decides nothing of one item', () => {
  const table = ['View own invoices', 'View all invoices'];
  expect(bind(table, link('Invoices', '/invoices')).requires).toEqual({ anyOf: table });
  expect(bind(table, link('Paper', '/invoices/2', { navigation: false, row: 'Paper' })).requires.unsure).toBe(true);
});

describe('an app whose form also shows an item to those who may only view it', () => {
  const table = ['Can view product', 'Can change product', 'Can delete product'];
  const inList = (name, path) => link(name, path, { navigation: false, row: 'Kettle' });

  it('has the item’s name decided only where both rights agree', () =>
    expect(bind(table, inList('Kettle', '/product/2/change/')).requires).toEqual({
      anyOf: ['Can view product', 'Can change product'],
      unsure: true,
    }));

  it('has Edit need the right to change', () =>
    expect(needs(table, inList('Edit', '/product/2/change/'))).toEqual(['Can change product']));

  it('has Close need nothing', () =>
    expect(bind(table, link('Close', '/product/', { navigation: false }), '/product/2/change/')).toBeUndefined());
});

it('infers from the code that ends a capability’s name, where a label is that word', () => {
  const table = [
    'Change protection settings (protect)',
    'Delete pages (delete)',
    'Edit pages (edit)',
    'Read pages (read)',
  ];
  const tab = (name, action) => link(name, `/index.php?title=Home&action=${action}`);
  expect(bind(table, tab('Protect', 'protect'))).toMatchObject({ requires: { allOf: [table[0]] }, inferred: true });
  expect(needs(table, tab('Delete', 'delete'))).toEqual([table[1]]);
  expect(needs(table, tab('View source', 'edit'))).not.toContain(table[2]);
});

describe('a page in another language than its table', () => {
  const SHOP = ['View invoices', 'Delete invoices', 'Create users', 'Publish invoices'];

  it.each([
    ['Löschen', 'Rechnung 4', 'Delete invoices'],
    ['Rechnungen löschen', '', 'Delete invoices'],
    ['Supprimer', 'Factures', 'Delete invoices'],
    ['Eliminar factura', '', 'Delete invoices'],
    ['Excluir', 'Faturas', 'Delete invoices'],
    ['ユーザーを作成', '', 'Create users'],
  ])('binds %s under "%s"', (name, heading, capability) =>
    expect(bind(SHOP, { name }, '/x', heading)).toMatchObject({ requires: { allOf: [capability] } }),
  );

  it('binds an English page to a German table', () =>
    expect(needs(['Rechnungen anzeigen', 'Rechnungen löschen'], { name: 'Delete invoice' })).toEqual([
      'Rechnungen löschen',
    ]));

  it.each(['Cancel', 'Abbrechen', 'Annuler', 'Cancelar', 'キャンセル'])(
    'does not take a form’s %s for stopping a job',
    (name) => expect(bind(['View jobs', 'Stop jobs'], { name }, '/jobs', 'Jobs')).toBeUndefined(),
  );

  it('binds the same verb where it names its object', () =>
    expect(needs(['View jobs', 'Stop jobs'], { name: 'Job abbrechen' }, '/jobs', 'Jobs')).toEqual(['Stop jobs']));

  it('does not take an English word for a foreign verb', () =>
    expect(bind(SHOP, { name: 'Public' }, '/invoices', 'Invoices')).toBeUndefined());
});

it.each([
  ['/projects/apollo', 'Project Apollo', '/projects/{id}'],
  ['/projects/big-bang/members', 'Big Bang', '/projects/{id}/members'],
  ['/projects/new', 'New project', '/projects/new'],
  ['/settings/billing', 'Billing', '/settings/billing'],
  ['/projects', 'Projects', '/projects'],
])('a binding made on %s, under "%s", holds on %s', (pattern, heading, kind) => {
  const control = { key: '', role: 'button', name: 'Archive', section: '', instances: [] };
  expect(targetOf(control, { url: SITE + pattern, pattern, heading, controls: [] }).match.page).toBe(kind);
});

describe('a table with "manage" beside finer rows', () => {
  const WIKI = ['manage_wiki', 'view_wiki_pages', 'edit_wiki_pages', 'delete_wiki_pages'];

  it('gives a link and an action the rows of the thing’s pages', () => {
    expect(needs(WIKI, link('Wiki', '/shop/wiki'))).toEqual(['view_wiki_pages']);
    expect(needs(WIKI, { name: 'Edit', section: 'Wiki' }, '/shop/wiki', 'Wiki')).toEqual(['edit_wiki_pages']);
  });

  it('does not take creating for viewing, or surely for managing', () => {
    expect(bind(WIKI, link('New wiki page', '/shop/wiki/new'))).toMatchObject({
      requires: { anyOf: ['manage_wiki', 'edit_wiki_pages'], unsure: true },
      inferred: true,
    });
  });
});

it('keeps an icon’s word where it is the object of the label', () => {
  const rights = ['Create issues', 'View issues'];
  expect(needs(rights, { name: 'Add a table', icon: 'table', section: 'New issue' }, '/issues/new', 'Issues')).toEqual(
    [],
  );
  expect(needs(rights, { name: 'plus Issue', icon: 'plus' }, '/issues', 'Issues')).toEqual(['Create issues']);
});

it('binds a link that says what can be done at another place to that place', () => {
  const table = ['can write on Dataset', 'can read on Workbench'];
  const offer = (path) => link('Create dataset from a query', path, { navigation: false });
  expect(needs(table, offer('/workbench'), '/dataset/add')).toEqual(['can read on Workbench']);
  expect(needs(table, offer('/dataset/add?from=query'), '/workbench')).toEqual(['can write on Dataset']);
});

it('binds a link that is a count by where it leads', () => {
  const table = ['Browse posts', 'Read posts', 'Browse tags', 'Read tags'];
  const count = (path) => needs(table, link('0 posts', path, { navigation: undefined }), '/tags');
  expect(count('/posts?tag=ships')).toEqual(['Browse posts', 'Read posts']);
  expect(count('/tags/ships').filter((name) => name.includes('posts'))).toEqual([]);
});

it.each([
  [{ icon: 'add' }, ['invoices:create']],
  [{ icon: 'add', part: 'table-head' }, []],
  [{ icon: 'trash', part: 'table-head' }, ['invoices:delete']],
  [{ name: 'Supplier', navigation: true }, ['suppliers:read']],
  [{ name: 'Supplier', navigation: true, part: 'picker' }, []],
  [{ name: 'Delete invoices', part: 'picker' }, ['invoices:delete']],
])('binds the button %j to %j', (control, capabilities) => {
  const table = ['invoices:create', 'invoices:delete', 'suppliers:read'];
  expect(needs(table, { section: 'Invoices', ...control }, '/invoices', 'Invoices')).toEqual(capabilities);
});

it.each([
  ['Team', ['Users']],
  ['User profile: sam', []],
  ['Mein Konto – Sam', []],
])('binds a tab named User under the heading %s to %j', (heading, capabilities) => {
  expect(needs(['Users', 'Reports'], { role: 'tab', name: 'User' }, '/', heading)).toEqual(capabilities);
});

it('takes one right to change a thing for no right to see its list', () =>
  expect(needs(['Create, edit, or delete Skills'], link('Skills', '/skills'))).toEqual([]));

describe('a page says what a label leaves out', () => {
  const CMS = ['article.create', 'article.delete', 'category.create', 'upload.assets.create', 'upload.assets.update'];

  it.each([
    [{ name: 'Add new assets' }, '/plugins/upload', 'upload.assets.create'],
    [{ name: 'Delete entry' }, '/articles', 'article.delete'],
    [
      link('Create new entry', '/types/api::blog.article/create', { navigation: undefined }),
      '/types',
      'article.create',
    ],
  ])('%o on %s', (control, path, capability) => {
    expect(bind(CMS, control, path)).toMatchObject({ requires: { allOf: [capability] } });
    expect(bind(CMS, control, path).inferred).toBeUndefined();
  });

  it('but not on another page, nor where the table has that word', () => {
    expect(needs(CMS, { name: 'Add new assets' }, '/articles')).toEqual([]);
    expect(needs([...CMS, 'entries.view'], { name: 'Delete entry' }, '/articles')).toEqual([]);
  });
});

describe('a tracker whose table has few rows for viewing', () => {
  const TRACKER = ['View gantt chart', 'View issue history', 'Edit issue notes', 'Manage members', 'Manage versions'];

  it('binds a link by the first word of the only capability that has it', () =>
    expect(bind(TRACKER, link('Gantt', '/issues/gantt'))).toMatchObject({
      requires: { allOf: ['View gantt chart'] },
      inferred: true,
    }));

  it.each([
    link('Issues', '/issues'),
    link('Gantt', '/plans'),
    link('Ada Admin', '/users/1', { navigation: undefined }),
    link('Spring', '/versions/1', { navigation: undefined }),
    link('Delete my account', '/my/account/destroy', { navigation: undefined }),
  ])('leaves $name at $href unbound', (control) => expect(needs(TRACKER, control)).toEqual([]));
});

it.each([
  'Delete my account',
  'Mein Konto löschen',
  'Supprimer mon compte',
  'Eliminar mi cuenta',
  'Excluir minha conta',
])('takes "%s" for no right over accounts', (name) => {
  const table = ['Delete accounts', 'Edit accounts'];
  expect(needs(table, { name: 'Delete account' })).toEqual(['Delete accounts']);
  expect(needs(table, { name })).toEqual([]);
});

it("takes a right to create one's own for enough to be offered the form", () => {
  const table = ['CreateDashboard', 'CreateOwnDashboard', 'CreateGroupDashboard'];
  const control = link('New Dashboard', '/Dashboards/Modify.html?Create=1', { navigation: undefined });
  expect(bind(table, control).requires).toEqual({ anyOf: ['CreateDashboard', 'CreateOwnDashboard'], unsure: true });
});

it("takes a list's page number for no item", () =>
  expect(addressSigns(`${SITE}/upload/files?page=1`)).toEqual(addressSigns(`${SITE}/upload/files`)));

it.each([
  [{ name: 'Configure' }, 'Edit segments', undefined],
  [{ name: 'Configure', startsOpen: false }, 'Edit segments', true],
  [{ name: 'Permanently delete segment', icon: 'delete' }, 'Delete segments', undefined],
  [link('Billing', '/billing'), 'Billing', undefined],
  [link('Admin', '/admin'), 'Admin', true],
])('%o needs %s, and that is inferred: %s', (control, capability, inferred) => {
  const bound = bind(['Edit segments', 'Delete segments', 'Billing', 'Admin'], control, '/segments', 'Segments');
  expect([bound.requires, bound.inferred]).toEqual([{ allOf: [capability] }, inferred]);
});
