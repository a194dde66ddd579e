import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, reinstall, test } from '../fixtures';
import { expectUsable } from '../look';
import { CATALOG, choose, downloaded, openOptions, press, PROFILE, save, TEAM } from './options';

const RECORD = JSON.parse(readFileSync('tests/fixtures/formats/library-record-v1.json', 'utf8'));

/** Writes records behind the worker's back, and gives all that are stored. */
const storedRecords = (options, records = {}) =>
  options.evaluate(async (written) => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await answer(indexedDB.open('library'))).transaction('records', 'readwrite').objectStore('records');
    for (const [key, record] of Object.entries(written)) store.put(record, key);
    const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  }, records);

test('a corrupt record is set aside, a newer one is left untouched, and the rest are kept', async ({ lens }) => {
  const options = await openOptions(lens);
  await expect(options.getByRole('button', { name: /^Edit/ }).first()).toBeVisible();
  const corrupt = { ...RECORD, document: { ...RECORD.document, id: 'broken', roles: 'lost' } };
  const newer = {
    'catalog:later': { version: 2, anything: [1] },
    'profile:wiki': { ...RECORD, kind: 'profile', document: { ...PROFILE, version: 2 } },
  };
  await storedRecords(options, { 'catalog:wiki': RECORD, 'catalog:broken': corrupt, ...newer });
  await lens.stopWorker(options);
  await options.reload();
  await expect(options.getByText('A damaged record was set aside')).toHaveCount(1);
  await expect(options.getByText('was saved by a newer RoleLens')).toHaveCount(2);
  await expectUsable(options, 'problems');
  expect(await lens.send('library.getCatalog', { id: 'wiki' })).toEqual(RECORD.document);
  expect(JSON.parse(await downloaded(options, 'Download'))).toEqual(corrupt);
  await press(options, 'Discard for good');
  await expect(options.getByText('A damaged record')).toHaveCount(0);

  await choose(options, 'team.json', { ...TEAM, catalogs: [{ ...CATALOG, name: 'Other' }] });
  await press(options, 'Accept and import');
  await expect(options.getByRole('alert')).toContainText('profile:wiki was saved by a newer RoleLens');
  await press(options, 'Cancel');
  for (const [name, file] of Object.entries({
    'team.json': { ...TEAM, version: 2 },
    'inner.json': { ...TEAM, profiles: [{ ...PROFILE, version: 2 }] },
    'catalog.json': { ...CATALOG, version: 2 },
  })) {
    await choose(options, name, file);
    await expect(options.getByRole('alert')).toContainText(new RegExp(`${name}: .*2 is newer than this RoleLens`));
  }
  expect(await storedRecords(options)).toEqual({ 'catalog:wiki': RECORD, ...newer });
});

test('with storage full nothing is saved or lost, and the same preview saves once there is room', async ({
  lens,
  page,
}) => {
  // With unlimited storage only a full disk stops a write. Without it, a quota does, with the same error.
  await reinstall(lens, { without: 'unlimitedStorage' });
  // The browser remembers the free space from the library's first use, so the quota is set before that.
  const session = await lens.context.newCDPSession(page);
  const origin = `chrome-extension://${lens.extensionId}`;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1_000_000 });
  await lens.send('library.importTeam', { team: TEAM, file: 'team.json' });
  const options = await openOptions(lens);
  const rows = Array.from(
    { length: 2000 },
    (_, at) => `Edit ${randomBytes(450).toString('hex')},yes,${at % 2 ? 'yes' : 'no'}`,
  );
  await choose(options, 'large.csv', ['Action,Admin,Viewer', ...rows].join('\n'));
  await press(options, 'Save catalog');
  await expect(options.getByRole('alert')).toContainText('Storage is full, so nothing was saved');
  expect(await lens.send('library.exportTeam')).toEqual(TEAM);
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await save(options);
  expect((await lens.send('library.getCatalog', { id: 'large' })).capabilities).toHaveLength(2000);
});
