import { describe, expect, it } from 'vitest';
import { imported, markdown } from './imported';

/** Rows on lines, cells between commas. */
const grid = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => cell.trim()));
const md = (text) => markdown(grid(text));
const read = (text) => imported(md(text));

describe('the axis of roles', () => {
  it.each([
    ['Role,Publish,Billing\nOwner,x,x\nWriter,x,', ['Owner', 'Writer']],
    [',Push image,Pull image\nAlpha,x,x\nBeta,,x', ['Alpha', 'Beta']],
    ['Role,Read,Triage,Write\nView code,x,x,x\nPush code,,,x', ['Read', 'Triage', 'Write']],
    ['Role,Admin,Viewer\nDashboards,x,x\nUsers,x,', ['Admin', 'Viewer']],
    ['Permission \\ Role,Gold,Silver\nReports,x,x\nBilling,x,', ['Gold', 'Silver']],
    ['Role \\ Permission,Reports,Invoices\nGold,x,x\nSilver,x,', ['Gold', 'Silver']],
    ['Permission,Users,Members,Settings\nAdmin,x,x,x\nViewer,,x,', ['Admin', 'Viewer']],
    ['Role,Create,Read,Update,Delete\nNurse,,x,x,\nDoctor,x,x,x,x', ['Nurse', 'Doctor']],
    [',View,Edit,Delete\nOwners,x,x,x\nGuests,x,,', ['Owners', 'Guests']],
    ['Action,Can view,Can edit,No access\nOpen a page,✓,✓,\nChange a page,,✓,', ['Can view', 'Can edit', 'No access']],
    [',閲覧,編集\n管理者,○,○\n閲覧者,○,×', ['管理者', '閲覧者']],
    ['Действие,Владелец,Гость\nПросмотр,Да,Да\nУдаление,Да,Нет', ['Владелец', 'Гость']],
    ['Action,Admin\nView pages,Yes\nDelete pages,No', ['Admin']],
  ])('is found in %j', (text, roles) => {
    expect(read(text)).toMatchObject({ roles, warnings: [] });
  });

  it('is said to be unsure where no label tells', () => {
    expect(read(',Foo,Bar\nBaz,x,\nQux,,x').warnings[0]).toMatch(/swap the axes/);
  });
});

describe('sections', () => {
  it.each([
    ['bold rows', '**Pages**,,\nView,✓,✓\nPurge,,\n**Files**,,\nView,✓,'],
    ['rows in capitals', 'Pages:,,\nView,✓,✓\nPurge,,\nFiles:,,\nView,✓,'],
    ['plain rows', 'Pages,,\nView,✓,✓\nDelete all,,\nFiles,,\nView,✓,'],
    ['repeated headers', 'Pages,,\nView,✓,✓\nDelete all,,\nFiles,Admin,Guest\nView,✓,'],
  ])('are read from %s, and a row that no role has stays a capability', (_, rows) => {
    const { sections, rows: cells } = read(`Action,Admin,Guest\n${rows}`);
    expect(sections).toEqual(['Pages', 'Pages', 'Files']);
    expect(Object.values(cells)).toEqual(['YY', 'nn', 'Yn']);
    expect(cells['Files: View']).toBe('Yn');
  });

  it.each([
    'Area,Action,Admin,Guest\nPages,View,✓,✓\n,Edit,✓,\nFiles,View,✓,',
    'Resource,Verb,Admin,Guest\nPages,View,✓,✓\nPages,Edit,✓,\nFiles,View,✓,',
    ',,Admin,Guest\nPages,,,\n,View,✓,✓\n,Edit,✓,\nFiles,,,\n,View,✓,',
    '#,Area,Action,Description,Admin,Guest,Notes\n1,Pages,View,Opens it,✓,✓,\n2,,Edit,Changes it,✓,,Own only\n3,Files,View,Opens it,✓,,',
  ])('are read from a first column in %j', (text) => {
    expect(read(text)).toMatchObject({
      roles: ['Admin', 'Guest'],
      rows: { 'Pages: View': 'YY', Edit: 'Yn', 'Files: View': 'Yn' },
    });
  });
});

describe('columns and rows that are no marks', () => {
  it('keeps a description as a note, and a role with no marks as a role', () => {
    const { catalog, rows } = read(
      'Permission,Description,Admin,Banned\n`pages:*`,Everything about pages,✓,\n`a_b_c`,Other,✓,',
    );
    expect(rows).toEqual({ 'pages:*': 'Yn', a_b_c: 'Yn' });
    expect(catalog.capabilities[0].note).toBe('Everything about pages');
  });

  it('names an endpoint by its method and path', () => {
    expect(read('Method,Path,Admin,Guest\nGET,/users/{id},✓,✓\nDELETE,/users/{id},✓,').rows).toEqual({
      'GET /users/{id}': 'YY',
      'DELETE /users/{id}': 'Yn',
    });
  });

  it('takes a row of descriptions for the roles’ own, and leaves a total out', () => {
    const { catalog, rows } = read(
      ',Admin,Guest\nDescription,Runs everything,Can only look\nView pages,1,1\nEdit pages,1,0\nTotal,2,1',
    );
    expect(rows).toEqual({ 'View pages': 'YY', 'Edit pages': 'Yn' });
    expect(catalog.roles[1].description).toBe('Can only look');
  });

  it('keeps levels of access as conditions', () => {
    expect(
      read('Resource,Owner,Maintainer,Observer\nProjects,Full,Write,Read\nBilling,Full,Read,-\nTasks,CRUD,RU,None')
        .rows,
    ).toEqual({
      Projects: 'Ycc',
      Billing: 'Ycn',
      Tasks: 'Ycn',
    });
  });
});

describe('a header of two rows', () => {
  it('gives the lower row as roles, told apart by the upper where they repeat', () => {
    expect(read(',Team,,Project,\nAction,Admin,Member,Admin,Guest\nInvite people,✓,,✓,').roles).toEqual([
      'Team Admin',
      'Member',
      'Project Admin',
      'Guest',
    ]);
  });

  it('gives actions under each role', () => {
    expect(read('Thing,Admin,,Guest,\n,View,Edit,View,Edit\nPages,✓,✓,✓,\nFiles,✓,✓,,')).toMatchObject({
      roles: ['Admin', 'Guest'],
      rows: { 'Pages.View': 'YY', 'Pages.Edit': 'Yn', 'Files.View': 'Yn' },
    });
  });

  it('gives actions under each thing', () => {
    expect(read('Role,Pages,,Files,\n,View,Edit,View,Edit\nAdmin,✓,✓,✓,✓\nGuest,✓,,,').rows).toMatchObject({
      'Pages: View': 'YY',
      'Files: View': 'Yn',
    });
  });

  it('finds the real header under an empty one', () => {
    expect(read(',,\n**Action**,**Admin**,**Guest**\nEdit pages,✓,').rows).toEqual({ 'Edit pages': 'Yn' });
  });
});

describe('several tables', () => {
  const pages = md('Action,Admin,Guest\nView pages,✓,✓\nDelete,✓,');

  it('leave out those that are about something else, and say so', () => {
    const plans = md('Feature,Free,Pro\nExport,,✓');
    const options = md('Option,Required,Default\ntoken,Yes,none');
    const roles = md('Role,Summary\nAdmin,Can do everything\nGuest,Read-only access');
    const browsers = md('Thing,Foo,Bar\nBaz,✓,');
    const result = imported([roles, '## Plans', plans, options, '## Who', pages, '## Other', browsers].join('\n'));
    expect(result).toMatchObject({ roles: ['Admin', 'Guest'], rows: { 'View pages': 'YY', Delete: 'Yn' } });
    expect(result.warnings).toEqual(['Table 1 (Plans): It is left out.', 'Table 3 (Other): It is left out.']);
  });

  it('keep rows of one name apart, and know nothing of a role that a table lacks', () => {
    expect(imported(`## Pages\n${pages}\n## Billing\n${md('Action,Admin,Accountant\nDelete,,✓')}`).rows).toEqual({
      'View pages': 'YY?',
      'Pages: Delete': 'Yn?',
      'Billing: Delete': 'n?Y',
    });
  });

  it('join a row that other roles continue, and split a head that names two roles', () => {
    const more = markdown([
      ['Action', 'Guest / Reporter', 'Auditor'],
      ['View pages', '✓', '✗'],
    ]);
    expect(imported(`## A\n${pages}\n## B\n${more}`)).toMatchObject({
      roles: ['Admin', 'Guest', 'Reporter', 'Auditor'],
      rows: { 'View pages': 'YYYn' },
    });
  });
});

describe('one table for each role', () => {
  const crud = (marks) => md(`Permission,View,Edit,Create,Delete\nUsers,${marks}\nQueues,✅,❌,❌,❌`);
  const [all, none] = [crud('✅,✅,✅,✅'), crud('❌,❌,❌,❌')];

  it.each([
    `# Roles\n## Keeper\nText.\n\n${all}\n## Watcher\n${none}`,
    `## Keeper role\n### Tenant permissions\n${all}\n## Watcher role\n### Tenant permissions\n${none}`,
    `## Keeper\n### Tenant permissions\n${all}\n## Watcher\n### Tenant permissions\n${none}`,
    `Keeper\nIt does a lot.\nTable 1. Keeper permissions\n${all}Watcher\nIt does little.\nTable 2. Watcher permissions\n${none}`,
    `**Role: Keeper**\n\n${all}\n**Role: Watcher**\n\n${none}`,
  ])('takes the role from the title in %#', (text) => {
    expect(imported(text)).toMatchObject({
      roles: ['Keeper', 'Watcher'],
      rows: { 'Users.Delete': 'Yn', 'Queues.View': 'YY' },
    });
  });

  it('may have a single column of answers', () => {
    const part = (role, mark) => `## ${role}\n${md(`Permission,Allowed\nView pages,Yes\nEdit pages,${mark}`)}`;
    expect(imported(part('Keeper', 'Yes') + part('Watcher', 'No')).rows).toEqual({
      'View pages': 'YY',
      'Edit pages': 'Yn',
    });
  });

  it('takes the role from a column', () => {
    expect(read('Module,Role,Read,Delete\nPages,Admin,✓,✓\nPages,Guest,✓,\nFiles,Admin,✓,✓').rows).toEqual({
      'Pages.Read': 'YY',
      'Pages.Delete': 'Yn',
      'Files.Read': 'Y?',
      'Files.Delete': 'Y?',
    });
    expect(
      read('Role,Resource,Read,Delete\nAdmin,Pages,✓,✓\nAdmin,Files,✓,✓\nGuest,Pages,✓,').rows['Pages.Delete'],
    ).toBe('Yn');
  });
});

describe('a list with no marks', () => {
  it.each([
    'role,permission\nadmin,pages:read\nadmin,pages:write\nguest,pages:read',
    'Role,Permissions\nadmin,"pages:read, pages:write"\nguest,pages:read',
    'Permission,Roles\npages:read,"admin, guest"\npages:write,admin',
    'role,permission,allowed\nadmin,pages:read,yes\nadmin,pages:write,yes\nguest,pages:read,yes\nguest,pages:write,no',
  ])('is read from %j', (text) => {
    expect(imported(text, 'roles.csv').rows).toEqual({ 'pages:read': 'YY', 'pages:write': 'Yn' });
  });

  it.each([
    'Role,Permissions\nAdmin,Does everything\nGuest,Looks at things',
    'Action,Role\nView pages,Guest\nEdit pages,Editor',
  ])('is not made up from %j', (text) => expect(() => read(text)).toThrow(/no role table was found/));
});
