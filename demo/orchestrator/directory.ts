import { Router, type RequestHandler } from 'express';
import { callerOf } from '../kit/gate';
import type { Host } from '../kit/product';
import { bodyOf, type Records, type Row } from '../kit/records';
import type { Access } from './access';
import { queryText, sendPage } from './odata';
import { ODATA } from './resources';
import { FOLDER_PERMISSIONS, TENANT_PERMISSIONS, type Role } from './roles';

/** Lets through callers with any one of the permissions. */
export type Needs = (operation: string, ...anyOf: string[]) => RequestHandler;

function roleDto({ name, type, tenant, folder, custom }: Role, at: number): object {
  const rows = (names: string[], granted: string[], Scope: string): object[] =>
    names.map((Name) => ({ Name, IsGranted: granted.includes(Name), RoleId: at + 1, Scope }));
  const Permissions = [
    ...(type === 'Folder' ? [] : rows(TENANT_PERMISSIONS, tenant, 'Global')),
    ...(type === 'Tenant' ? [] : rows(FOLDER_PERMISSIONS, folder, 'Folder')),
  ];
  const IsEditable = custom === true || name === 'Robot';
  return { Id: at + 1, Name: name, DisplayName: name, Type: type, IsStatic: !custom, IsEditable, Permissions };
}

function folderDto({ id, FullyQualifiedName }: Row): object {
  return { Id: id, DisplayName: String(FullyQualifiedName).split('/').at(-1), FullyQualifiedName };
}

/** Users, roles and folders. */
export function directoryApi(host: Host, access: Access, folders: Records, needs: Needs): Router {
  const added: Role[] = [];
  const pathOf = (folder: Row): string => String(folder.FullyQualifiedName);
  const tenantRoles = (user: string): string[] =>
    access.assignments(user).flatMap(({ role, scope }) => (scope ? [] : role));
  const users = host.accounts.map(({ user }, at) => ({
    Id: at + 1,
    UserName: user,
    FullName: user.replaceAll('-', ' '),
    EmailAddress: `${user}@example.test`,
    RolesList: tenantRoles(user),
    TenantId: 1,
  }));
  const api = Router();

  api.get(`/odata/Users/${ODATA}.GetCurrentUser`, (request, response) => {
    response.json(users.find(({ UserName }) => UserName === callerOf(request)));
  });
  api.get(`/odata/Users/${ODATA}.GetCurrentPermissions`, (request, response) => {
    const folder = folders.rows.find(({ id }) => id === Number(request.get('X-UIPATH-OrganizationUnitId')));
    const UserId = users.find(({ UserName }) => UserName === callerOf(request))?.Id;
    response.json({ UserId, Permissions: access.permissions(callerOf(request), folder && pathOf(folder)) });
  });
  api.get('/odata/Users', needs('list-users', 'Users.View'), (request, response) => sendPage(request, response, users));

  api.get('/odata/Roles', needs('list-roles', 'Roles.View', 'Units.Edit', 'SubFolders.Edit'), (request, response) => {
    sendPage(request, response, [...access.roles(), ...added].map(roleDto));
  });
  api.post('/odata/Roles', needs('create-roles', 'Roles.Create'), (request, response) => {
    added.push({ name: String(bodyOf(request).Name), type: 'Folder', tenant: [], folder: [], custom: true });
    response.status(201).json(bodyOf(request));
  });

  api.get('/odata/Folders', needs('list-folders', 'Units.View', 'SubFolders.View'), (request, response) => {
    const isVisible = (folder: Row): boolean =>
      access.permissions(callerOf(request), pathOf(folder)).some((name) => /^(Units|SubFolders)\.View$/.test(name));
    sendPage(request, response, folders.rows.filter(isVisible).map(folderDto));
  });
  api.post('/odata/Folders', needs('create-folders', 'Units.Create'), (request, response) => {
    response.status(201).json(folderDto(folders.add({ FullyQualifiedName: String(bodyOf(request).Name) })));
  });
  api.post(
    `/odata/Folders/${ODATA}.AssignUsers`,
    needs('assign-users', 'Units.Edit', 'SubFolders.Edit'),
    (_request, response) => {
      response.sendStatus(204);
    },
  );
  api.get('/api/FoldersNavigation/GetAllFoldersForCurrentUser', (request, response) => {
    response.json(folders.rows.filter((row) => access.rolesIn(callerOf(request), pathOf(row)).length).map(folderDto));
  });
  api.get(
    '/api/FoldersNavigation/GetAllRolesForUser',
    needs('list-assignments', 'Units.View', 'SubFolders.View'),
    (request, response) => {
      const user = queryText(request, 'username');
      const items = folders.rows.flatMap((folder) => {
        const here = access.assignments(user).filter(({ scope }) => scope === pathOf(folder));
        return here.length ? { Folder: folderDto(folder), Roles: here.map(({ role }) => ({ Name: role })) } : [];
      });
      const skip = Number(queryText(request, 'skip')) || 0;
      response.json({
        TenantRoles: tenantRoles(user).map((Name) => ({ Name })),
        PageItems: items.slice(skip, skip + (Number(queryText(request, 'take')) || items.length)),
        Count: items.length,
      });
    },
  );
  return api;
}
