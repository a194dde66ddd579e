import { expect, test } from './fixtures';

for (const isWoken of [false, true])
  test(`the shipped build installs with no error, and ${isWoken ? 'a woken' : 'its first'} worker sees page loads from the first site on`, async ({
    newLens,
    serve,
  }) => {
    const lens = await newLens({ origins: [] });
    const { context, extensionId } = lens;
    const settings = await context.newPage();
    await settings.goto('chrome://extensions');
    await settings.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
    const session = await context.browser().newBrowserCDPSession();
    await session.send('Extensions.loadUnpacked', { path: lens.extensionPath, enableInIncognito: true });
    expect(await lens.send('site.list')).toEqual([]);
    const errors = () =>
      settings.evaluate(
        async (id) => (await chrome.developerPrivate.getExtensionInfo(id)).runtimeErrors.map(({ message }) => message),
        extensionId,
      );
    expect(await errors()).toEqual([]);
    if (isWoken) await lens.stopWorker(await lens.bridgePage());
    await lens.send('site.list');

    // The browser asks nothing about a host that the user has allowed on its own page.
    const host = '*://127.0.0.1/*';
    await settings.evaluate(([id, host]) => chrome.developerPrivate.addHostPermission(id, host), [extensionId, host]);
    await (await lens.bridgePage()).evaluate((host) => chrome.permissions.request({ origins: [host] }), host);
    const origin = await serve(({ url }, response) =>
      response.writeHead(url === '/' ? 200 : 404, { 'content-type': 'text/html' }).end('<h1>Shop</h1>'),
    );
    await lens.turnOn(origin);
    const page = await context.newPage();
    await page.goto(origin);
    await lens.view(page, 'Viewer', { mode: 'signed-in' });
    const statusOf = async (path) =>
      (await lens.report(page)).evidence.find(({ request }) => request.url === origin + path)?.request.status;

    await page.goto(`${origin}/first`);
    await expect.poll(() => statusOf('/first')).toBe(404);
    await page.goto(origin);
    await lens.settled(page);
    await lens.stopWorker(page);
    await page.goto(`${origin}/waking`);
    await expect.poll(() => statusOf('/waking')).toBe(404);
  });
