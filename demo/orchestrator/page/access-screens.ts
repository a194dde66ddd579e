import { button } from '../../page/controls';
import { ask } from '../../page/dialog';
import type { Child } from '../../page/dom';
import { heading } from '../../page/layout';
import type { Screen } from '../../page/router';
import { ODATA } from '../resources';
import { grid } from './grid';
import { api, listOf, needs } from './session';

async function listScreen(set: string, columns: Record<string, string>, tool?: Child): Promise<Screen> {
  const rows = (await listOf(set)).map((item) => Object.values(columns).map((field) => String(item[field])));
  return { title: set, content: [heading(set, tool), grid(set, Object.keys(columns), rows, (cells) => cells)] };
}

function addButton(label: string, set: string, permission: string): Child {
  const name = { name: 'Name', label: 'Name', value: 'Untitled' };
  const run = (): void => ask(label, 'Create', [name], (values) => api('POST', `/odata/${set}`, values));
  return button({ ...needs(`create-${set.toLowerCase()}`, permission), label, primary: true, run });
}

function assignButton(): Child {
  const account = { name: 'UserName', label: 'Account', value: 'robot' };
  const run = (): void =>
    ask('Assign an account', 'Assign', [account], (values) =>
      api('POST', `/odata/Folders/${ODATA}.AssignUsers`, values),
    );
  return button({
    ...needs('assign-users', 'Units.Edit', 'SubFolders.Edit'),
    label: 'Assign accounts/group/external app',
    run,
  });
}

export const ACCESS_SCREENS = new Map([
  [
    'folders',
    () =>
      listScreen('Folders', { Folder: 'FullyQualifiedName' }, [
        assignButton(),
        addButton('New Folder', 'Folders', 'Units.Create'),
      ]),
  ],
  ['users', () => listScreen('Users', { User: 'UserName', 'Tenant roles': 'RolesList' })],
  [
    'roles',
    () => listScreen('Roles', { Role: 'Name', Type: 'Type' }, addButton('Add a new role', 'Roles', 'Roles.Create')),
  ],
]);
