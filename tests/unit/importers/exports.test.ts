import { describe, expect, it } from 'vitest';
import { createDecider } from '@/shared/decision/decider';
import { imported } from './imported';

const json = (data) => imported(JSON.stringify(data), 'export.json');
const effect = ({ catalog }, role, capability, scope) =>
  createDecider(catalog, { assignments: [{ role, scope }] })(capability, { scope }).effect;

describe('a Keycloak realm', () => {
  const realm = {
    realm: 'shop',
    users: [{ username: 'SECRET', credentials: [{ value: 'SECRET' }] }],
    clients: [{ clientId: 'web', secret: 'SECRET' }],
    roles: {
      realm: [
        {
          name: 'boss',
          attributes: { key: ['SECRET'] },
          composites: { realm: ['clerk'], client: { web: ['refund', 'view'] } },
        },
        { name: 'clerk', description: '${role_clerk}' },
      ],
      client: { web: [{ name: 'refund' }, { name: 'view' }], api: [{ name: 'view' }] },
    },
    groups: [{ name: 'staff', realmRoles: ['clerk'], subGroups: [{ name: 'till', clientRoles: { web: ['refund'] } }] }],
  };

  it('gives its composites, with roles of one name told apart by client', () => {
    expect(json(realm).roles).toEqual(['boss', 'clerk', 'refund', 'web:view', 'api:view']);
    expect(json(realm).rows).toMatchObject({ refund: 'YnYnn', 'web:view': 'YnnYn', 'api:view': 'nnnnY' });
  });

  it('gives a subgroup its parent’s roles', () => {
    expect(effect(json(realm), '/staff/till', 'clerk')).toBe('allow');
    expect(effect(json(realm), '/staff', 'refund')).toBe('deny');
  });

  it('keeps nothing else', () => {
    expect(JSON.stringify(json(realm).catalog)).not.toMatch(/SECRET|role_clerk/);
  });

  it('is refused by name for a cycle, for having no roles, or for being one of several', () => {
    const ring = [
      { name: 'a', composites: { realm: ['b'] } },
      { name: 'b', composites: { realm: ['a'] } },
    ];
    expect(() => json({ realm: 'x', roles: { realm: ring } })).toThrow('a → b → a');
    expect(() => json({ realm: 'x' })).toThrow('has no roles');
    expect(() => json([realm, realm])).toThrow('2 realms');
  });
});

describe('Orchestrator’s roles', () => {
  const row = (Name, IsGranted, Scope) => ({ Name, IsGranted, Scope });
  const value = [
    {
      Name: 'Ops',
      Type: 'Folder',
      Permissions: [
        row('Jobs.View', true, 'Folder'),
        row('Jobs.Edit', false, 'Folder'),
        row('Users.View', true, 'Global'),
      ],
    },
    { Name: 'Audit', Type: 'Tenant', Permissions: [row('Users.View', true, 'Global')] },
  ];

  it('count only what is granted, and in the role’s own scope', () => {
    expect(json({ value }).rows).toEqual({ 'Jobs.View': 'Yn', 'Jobs.Edit': 'nn', 'Users.View': 'nY' });
    expect(json(value).rows).toEqual(json({ value }).rows);
    expect(effect(json(value), 'Audit', 'Users.View', 'Finance')).toBe('deny');
  });

  it('are read from CSV', () => {
    const csv =
      'Path,Name,Type,PermissionName,Scope,IsEditable,View,Edit\nO:\\,Ops,Folder,Jobs,Folder,TRUE,TRUE,\nO:\\,Audit,Tenant,Users,Global,TRUE,TRUE,FALSE\n';
    expect(imported(csv, 'roles.csv').rows).toEqual({
      'Jobs.View': 'Yn',
      'Jobs.Edit': 'nn',
      'Users.View': 'nY',
      'Users.Edit': 'nn',
    });
    expect(imported(csv.replace('FALSE', 'maybe'), 'roles.csv')).toMatchObject({
      rows: { 'Users.Edit': 'n?' },
      warnings: [expect.stringContaining('maybe')],
    });
  });

  it.each(['Permission', 'Resource'])('are read from a CSV whose PermissionName was renamed to %s', (head) => {
    const csv = `Name,Type,${head},Scope,IsEditable,View,Edit\nOps,Folder,Jobs,Folder,TRUE,TRUE,\n`;
    expect(imported(csv, 'roles.csv')).toMatchObject({ roles: ['Ops'], rows: { 'Jobs.View': 'Y', 'Jobs.Edit': 'n' } });
  });

  it.each([
    ['missing', 'Path,Name,Type,Scope,IsEditable,View,Edit\nO:,Ops,Folder,Folder,TRUE,TRUE,\n'],
    ['empty', 'Name,Type,PermissionName,Scope,IsEditable,View,Edit\nOps,Folder,,Folder,TRUE,TRUE,\n'],
  ])('are refused where the PermissionName column is %s', (_, csv) => {
    expect(() => imported(csv, 'roles.csv')).toThrow('with its PermissionName column');
  });

  it('are refused where a row grants something and does not say what', () => {
    const csv = 'Name,PermissionName,View,Edit\nOps,Jobs,TRUE,\nOps,,TRUE,TRUE\n';
    expect(() => imported(csv, 'roles.csv')).toThrow('row 3 has no PermissionName');
  });

  it('are read from a sheet that names each role once, or a role with no permissions', () => {
    const csv = 'Name,Type,PermissionName,View\nOps,Folder,Jobs,TRUE\n,,Logs,TRUE\nIdle,Folder,,\n';
    expect(imported(csv, 'roles.csv')).toMatchObject({ roles: ['Ops', 'Idle'], rows: { 'Logs.View': 'Yn' } });
  });

  it('say how to export them when they have no permissions', () => {
    expect(() => json({ value: [{ Name: 'Ops', IsStatic: false }] })).toThrow('$expand=Permissions');
  });
});

describe('role containment', () => {
  const links = [
    ['app.admin', 'app.author'],
    ['app.author', 'app.reader'],
  ];
  const reference = (name) => ({ display_value: name, link: 'https://example.test/x' });
  const unload = ([outer, inner]) =>
    `<sys_user_role_contains><contains display_value="${inner}">1</contains><role name="${outer}">2</role></sys_user_role_contains>`;

  it.each([
    [
      'a.json',
      JSON.stringify({ result: links.map(([outer, inner]) => ({ 'role.name': outer, 'contains.name': inner })) }),
    ],
    [
      'b.json',
      JSON.stringify({
        records: links.map(([outer, inner]) => ({ role: reference(outer), contains: reference(inner) })),
      }),
    ],
    ['c.csv', `"role","contains"\n${links.join('\n')}`],
    ['d.xml', `<?xml version="1.0"?><unload>${links.map(unload).join('')}</unload>`],
    [
      'e.md',
      '| Role | Contains roles |\n|-|-|\n| app.admin | app.author, app.reader |\n| app.author | app.reader |\n| app.reader | none |',
    ],
    [
      'f.txt',
      'How roles are contained:\n• app.admin\n  • app.author\n    A note.\n    • app.reader\nThe end.\n• other',
    ],
  ])('is read from %s', (file, text) => {
    expect(imported(text, file).rows).toEqual({ 'app.admin': 'Ynn', 'app.author': 'YYn', 'app.reader': 'YYY' });
  });

  it('says how to export names in place of ids', () => {
    expect(() => json({ result: [{ role: { value: 'a'.repeat(32) }, contains: { value: 'b'.repeat(32) } }] })).toThrow(
      'sysparm_fields',
    );
  });
});
