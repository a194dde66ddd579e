import { readFile } from 'node:fs/promises';
import { expect } from '../fixtures';

export async function openOptions(lens, view = 'library') {
  const options = await lens.newWindow();
  await options.goto(`chrome-extension://${lens.extensionId}/options.html#${view}`);
  return options;
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** Gives a file to the Import view. Content that is neither text nor bytes is written as JSON. */
export async function choose(options, name, content) {
  await options.getByRole('tab', { name: 'Import' }).click();
  const buffer = Buffer.from(
    typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
  );
  const [chooser] = await Promise.all([options.waitForEvent('filechooser'), press(options, 'Choose a file')]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
}

export async function save(page, button = 'Save catalog') {
  await press(page, button);
  await expect(page.getByText(/^Saved /)).toBeVisible();
}

/** Presses a button and gives the text of the file that it downloads. */
export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFile(await download.path(), 'utf8');
}

/** What each role of a stored catalog plainly allows. */
export async function allowedBy(lens, id) {
  const { roles } = await lens.send('library.getCatalog', { id });
  return roles.map(({ name, allow }) => [name, allow]);
}

export const CATALOG = {
  format: 'rolelens-catalog',
  version: 1,
  id: 'wiki',
  name: 'Wiki',
  sources: [{ id: 'docs', title: 'Wiki roles' }],
  capabilities: [{ name: 'Edit page' }, { name: 'Delete page' }],
  roles: [
    { name: 'Admin', allow: ['Edit page', 'Delete page'] },
    { name: 'Author', allow: ['Edit page'] },
  ],
};

export const PROFILE = {
  format: 'rolelens-profile',
  version: 1,
  id: 'wiki',
  name: 'Wiki app',
  catalog: 'wiki',
  bindings: [{ id: 'delete', requires: { allOf: ['Delete page'] }, control: { name: 'Remove' } }],
};

export const TEAM = { format: 'rolelens-team', version: 1, catalogs: [CATALOG], profiles: [PROFILE] };
