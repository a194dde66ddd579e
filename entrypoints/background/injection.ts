import browser from 'webextension-polyfill';
import { pause } from '@/shared/util/pause';
import { hasAccess, originPattern } from '@/entrypoints/common/site-access';
import { inTurn } from './in-turn';
import { listSites } from './sites';

/** Chrome runs registered scripts in the order of their ids, and the agent must listen before the tap speaks. */
const SCRIPTS = [
  { id: 'agent', js: ['content-scripts/agent.js'], world: 'ISOLATED' },
  { id: 'tap', js: ['content-scripts/tap.js'], world: 'MAIN' },
] as const;

async function enabledOrigins(): Promise<string[]> {
  const origins = [...new Set((await listSites()).map((site) => site.origin))];
  const granted = await Promise.all(origins.map(hasAccess));
  return origins.filter((_, index) => granted[index]);
}

/** Tabs that are already open get the scripts too. Each script ignores a second start in one frame. */
async function injectIntoOpenTabs(matches: string[]): Promise<void> {
  const inject = async (tabId: number): Promise<void> => {
    for (const { js, world } of SCRIPTS) {
      await chrome.scripting.executeScript({
        target: { tabId, allFrames: true },
        files: [...js],
        world,
        injectImmediately: true,
      });
    }
  };
  const tabs = matches.length ? await browser.tabs.query({ url: matches, discarded: false }) : [];
  // A frozen tab runs nothing until it is shown again, so nobody waits for it for long.
  const injected = Promise.allSettled(tabs.flatMap(({ id }) => (id === undefined ? [] : inject(id))));
  await Promise.race([injected, pause(3000)]);
}

async function sync(everyOpenTab: boolean): Promise<void> {
  const matches = (await enabledOrigins()).map(originPattern);
  const registered = await chrome.scripting.getRegisteredContentScripts({ ids: SCRIPTS.map(({ id }) => id) });
  const before = registered[0]?.matches ?? [];
  const added = matches.filter((pattern) => !before.includes(pattern));
  if (added.length || before.length !== matches.length) {
    const scripts = SCRIPTS.map(({ id, js, world }) => ({
      id,
      js: [...js],
      world,
      matches,
      runAt: 'document_start' as const,
      allFrames: true,
      matchOriginAsFallback: true,
    }));
    if (!matches.length) await chrome.scripting.unregisterContentScripts({ ids: registered.map(({ id }) => id) });
    else if (registered.length) await chrome.scripting.updateContentScripts(scripts);
    else await chrome.scripting.registerContentScripts(scripts);
  }
  await injectIntoOpenTabs(everyOpenTab ? matches : added);
}

/** Makes the page scripts run on exactly the sites that are turned on. */
export function syncInjection(everyOpenTab = false): Promise<void> {
  return inTurn('injection', () => sync(everyOpenTab));
}
