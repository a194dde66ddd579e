import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { connectBridge } from '../../entrypoints/cli/browser/bridge';
import { launchExtension } from '../../entrypoints/cli/browser/launch';

let installs = 0;

async function onBrowser(context, method, parameters = {}) {
  const session = await context.browser().newBrowserCDPSession();
  return session.send(method, parameters).finally(() => session.detach());
}

/** Installs a copy of the extension. It gets another id, since the browser clears an old one's data some time after. */
export async function installCopy({ context, extensionPath }, { without = '', enableInIncognito = true } = {}) {
  const path = `${extensionPath}-${++installs}`;
  cpSync(extensionPath, path, { recursive: true });
  const manifest = JSON.parse(readFileSync(`${path}/manifest.json`, 'utf8'));
  const permissions = manifest.permissions.filter((permission) => permission !== without);
  writeFileSync(`${path}/manifest.json`, JSON.stringify({ ...manifest, permissions }));
  const { id } = await onBrowser(context, 'Extensions.loadUnpacked', { path, enableInIncognito });
  return { context, extensionId: id, extensionPath: path, ...connectBridge(context, id) };
}

export const uninstall = ({ context, extensionId }) => onBrowser(context, 'Extensions.uninstall', { id: extensionId });

export async function stopWorker(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
}

/** Runs in a page of the extension. Deletes all that the browser keeps for it, and tells whether there was anything. */
async function deleteStored() {
  const { declarativeNetRequest, scripting, storage } = chrome;
  const [databases, rules, scripts, session, local] = await Promise.all([
    indexedDB.databases(),
    declarativeNetRequest.getSessionRules(),
    scripting.getRegisteredContentScripts(),
    storage.session.getBytesInUse(),
    storage.local.getBytesInUse(),
  ]);
  const deleteDatabase = ({ name }) =>
    new Promise((done) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess: done, onblocked: done }));
  localStorage.clear();
  await Promise.all([
    ...databases.map(deleteDatabase),
    rules.length && declarativeNetRequest.updateSessionRules({ removeRuleIds: rules.map(({ id }) => id) }),
    scripts.length && scripting.unregisterContentScripts(),
    session && storage.session.clear(),
    local && storage.local.clear(),
  ]);
  return databases.length + rules.length + scripts.length + session + local > 0;
}

/** Makes an install as good as new. An event can wake the worker at any time, so this ends when a stop leaves nothing. */
async function reset(bridge) {
  do await stopWorker(bridge);
  while (await bridge.evaluate(deleteStored));
}

/** Which install this is, and what a user can set for it in the browser, which only a new install puts back. */
const settingsOf = (bridge) =>
  bridge.evaluate(async () => {
    const { action, extension, permissions, runtime } = chrome;
    const settings = [permissions.getAll(), action.getUserSettings(), extension.isAllowedIncognitoAccess()];
    return JSON.stringify([runtime.id, ...(await Promise.all(settings))]);
  });

/** One browser and one install for a worker's tests, since starting them costs more than most tests do. */
export class SharedBrowser {
  launched;
  installed;
  settings;
  visited = new Set<string>();

  constructor(private options) {}

  async install() {
    if (!this.launched) this.installed = this.launched = await launchExtension(this.options);
    this.installed ??= await installCopy(this.launched);
    this.settings = await settingsOf(await this.installed.bridgePage());
    this.launched.context.on('page', (page) =>
      page.on(
        'framenavigated',
        (frame) => frame.url().startsWith('http') && this.visited.add(new URL(frame.url()).origin),
      ),
    );
    return this.installed;
  }

  /** Takes away all that a test left. A browser that cannot be cleaned is closed, and the next test starts another. */
  async clean(extension) {
    const { context } = extension;
    const [first, ...opened] = context.pages();
    const { targetInfos } = await onBrowser(context, 'Target.getTargets');
    const profiles = new Set(
      targetInfos.filter(({ type }) => type === 'page').map((target) => target.browserContextId),
    );
    if (profiles.size > 1 || first?.url() !== 'about:blank') return this.close();

    await context.removeAllListeners('page');
    await context.removeAllListeners('console');
    const bridge = await extension.bridgePage();
    await Promise.all(opened.filter((page) => page !== bridge).map((page) => page.close()));
    await context.clearCookies();
    if ((await settingsOf(bridge)) === this.settings) await reset(bridge);
    else this.installed = void (await uninstall(extension));
    const session = await context.newCDPSession(first);
    for (const origin of this.visited)
      await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
    await session.send('Network.clearBrowserCache');
    await session.detach();
    this.visited.clear();
  }

  async close() {
    await this.launched?.close();
    this.launched = undefined;
  }
}
