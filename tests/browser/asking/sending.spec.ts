import { expectUsable } from '../look';
import { expect } from './fixtures';
import { probesAt, test } from './mock-shop';

const LISTS = probesAt(...Array.from({ length: 12 }, (_, at) => `/lists/${at}`));
const probed = async (lens, page) => (await lens.report(page)).evidence.filter(({ how }) => how === 'probed');

test('a check shows its progress, keeps to four requests at once, and leaves nothing when cancelled', async ({
  lens,
  page,
  asking,
  mockShop,
}) => {
  const waiting = [];
  const { got } = await mockShop({ probes: LISTS }, (_, response) => waiting.push(response));
  const panel = await asking.backendPanel();
  await panel.getByRole('button', { name: 'Check backend' }).click();
  await expect.poll(() => got.length).toBe(4);
  for (const response of waiting.splice(0, 3)) response.end('[]');
  await expect(panel.getByText('3 of 12')).toBeVisible();
  await expectUsable(panel, 'progress');
  await expect.poll(() => got.length).toBe(7);
  await expect(asking.check()).rejects.toThrow('already running');

  await panel.getByRole('button', { name: 'Cancel' }).click();
  await expect(panel.getByText('Cancelled. Nothing of this check was kept.')).toBeVisible();
  await expect.poll(() => waiting.every(({ destroyed }) => destroyed)).toBe(true);
  await expect.poll(asking.headerRules).toEqual([]);
  expect(got).toHaveLength(7);
  expect(await probed(lens, page)).toEqual([]);
});

test('a worker that is stopped in a check leaves no rule and no evidence, and the check runs again', async ({
  lens,
  page,
  asking,
  mockShop,
}) => {
  let answers = false;
  const { got } = await mockShop(
    { probes: LISTS },
    ({ url }, response) => (answers || url === '/lists/0') && response.end('[]'),
  );
  const panel = await asking.backendPanel();
  await panel.getByRole('button', { name: 'Check backend' }).click();
  await expect.poll(() => got.length).toBe(5);
  expect(await asking.headerRules()).toHaveLength(4);
  await lens.stopWorker(page);
  await expect(panel.getByText('The browser stopped RoleLens during the check')).toBeVisible();
  await expect.poll(asking.headerRules).toEqual([]);
  expect(await probed(lens, page)).toEqual([]);

  answers = true;
  await panel.getByRole('button', { name: 'Check backend' }).click();
  await expect(panel.getByText('Viewer: 1 allowed, 0 refused, 3 not answered.')).toBeVisible();
  expect(new Set(got.map(({ user }) => user))).toEqual(new Set(['viewer']));
});

test('a 429 is waited out and asked again', async ({ asking, mockShop }) => {
  const times = [];
  await mockShop({ probes: probesAt('/orders') }, (_, response) => {
    if (times.push(Date.now()) === 1) response.writeHead(429, { 'retry-after': '1' });
    response.end('[]');
  });
  expect((await asking.check()).counts).toMatchObject({ allowed: 1 });
  expect(times).toHaveLength(2);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(990);
});

test('picking another role ends a running check', async ({ lens, page, asking, mockShop }) => {
  const { got } = await mockShop({ probes: LISTS }, () => {});
  const check = asking.check();
  await expect.poll(() => got.length).toBe(4);
  await lens.view(page, 'Clerk');
  expect((await check).status).toBe('cancelled');
  expect((await asking.status()).check).toBeUndefined();
});

test('an account that nothing proves is not taken as refused while nothing succeeds as it', async ({
  lens,
  page,
  asking,
  mockShop,
}) => {
  let alive = false;
  const probes = [...probesAt('/orders'), { capability: 'Refund orders', request: { url: '/refunds' } }];
  await mockShop({ identity: undefined, probes }, ({ user, url }, response) =>
    response.writeHead(user === 'admin' || (alive && url === '/orders') ? 200 : 403).end('[]'),
  );
  expect((await asking.check()).counts).toEqual({ allowed: 0, refused: 0, unanswered: 4 });
  expect(await lens.findings(page)).toEqual([]);
  alive = true;
  expect((await asking.check()).counts).toEqual({ allowed: 1, refused: 1, unanswered: 2 });
});

test('the page’s own check, of a known shape, is read with no set-up, and only as the role’s', async ({
  lens,
  page,
  mockShop,
}) => {
  const { origin } = await mockShop({}, (_, response) =>
    response.writeHead(200, { 'content-type': 'application/json' }).end('{"decision":true}'),
  );
  const ask = async (id) => {
    const question = { subject: { type: 'user', id }, action: { name: 'refund' }, resource: { type: 'orders' } };
    await page.evaluate((body) => fetch('/access/v1/evaluation', { method: 'POST', body }), JSON.stringify(question));
    await lens.send('network.settle', { tabId: await lens.tabIdOf(page) });
    return (await lens.findings(page)).filter((finding) => finding.includes('Refund'));
  };
  expect(await ask('admin')).toEqual([]);
  await lens.view(page);
  await page.goto(`${origin}/as/viewer`);
  await lens.settled(page);
  await lens.view(page, 'Viewer', { mode: 'signed-in' });
  expect(await ask('someone-else')).toEqual([]);
  expect(await ask('viewer')).toEqual(['backend-open: Refund orders']);
});
