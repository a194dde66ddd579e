import { setTimeout as pause } from 'node:timers/promises';
import { row } from './page';
import { persona } from './stage';
import { traced } from './trace';

const PAINTED = 'await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));';
const scanned = (controls) => `
  const { registry, watcher } = agent.tracker();
  while (registry.controls.size < ${controls} || !watcher.isIdle()) await new Promise((done) => setTimeout(done, 5));`;

/** From a page's controls arriving until each is found, bound and decided, and any marks are drawn. */
export async function measureScan(stage, tab, controls) {
  const trace = await traced(tab.page, async () => {
    await tab.fill(controls);
    const decided = await tab.inAgent(`${scanned(controls)}
      let decided = 0;
      for (const control of agent.controls()) if (agent.decisionOf(control)) decided++;
      ${PAINTED} ${PAINTED}
      console.timeStamp('scanned');
      return decided;`);
    if (decided < controls / 2) throw new Error(`Only ${decided} of ${controls} controls were decided.`);
    await stage.lens.settled(tab.page);
  });
  return { scan: trace.ms('start', 'scanned'), report: trace.ms('scanned'), longestTask: trace.longestTask() };
}

/** From one row being added until its controls are marked. The page's record follows once the page is at rest. */
export async function measureChange(stage, tab, at) {
  const trace = await traced(tab.page, async () => {
    const count = () => tab.inAgent('return agent.tracker().registry.controls.size;');
    const before = await count();
    await tab.inAgent(`
      document.querySelector('tbody').insertAdjacentHTML('afterbegin', ${JSON.stringify(row(at))});
      document.body.offsetHeight;
      console.timeStamp('start');`);
    // The waiting is done from outside, since timers in the page would count as the agent's.
    do await pause(100);
    while ((await count()) === before);
    await pause(100);
    await tab.inAgent('console.timeStamp("marked");');
    await stage.lens.settled(tab.page);
  });
  return { change: trace.ms('start', 'marked'), report: trace.ms('marked'), longestTask: trace.longestTask() };
}

/** By the clock, from a panel's message to the worker until the frame with the other role's marks is painted. */
export async function measureSwitch(stage, tab, role) {
  const { context, extensionId, tabIdOf } = stage.lens;
  const sender = await context.newPage();
  await sender.goto(`chrome-extension://${extensionId}/bridge.html`);
  await tab.page.bringToFront();
  const data = { tabId: await tabIdOf(tab.page), view: { mode: 'preview', persona: persona(role) } };
  await tab.inAgent(`
    const overlay = document.querySelector('rolelens-overlay').shadowRoot;
    const marks = () => overlay.querySelectorAll('.box').length;
    const before = marks();
    globalThis.painted = new Promise((done, fail) => {
      setTimeout(() => fail(new Error('The marks did not change with the role.')), 10_000);
      const observer = new MutationObserver(() => {
        if (marks() === before) return;
        observer.disconnect();
        setTimeout(() => done(performance.timeOrigin + performance.now()));
      });
      observer.observe(overlay, { childList: true, subtree: true });
    });`);
  const sent = await sender.evaluate(
    async (message) => {
      await new Promise((done) => setTimeout(done, 500));
      const now = performance.timeOrigin + performance.now();
      await chrome.runtime.sendMessage({ ...message, timestamp: Date.now() });
      return now;
    },
    { type: 'tab.setView', data },
  );
  const painted = await tab.inAgent('return painted;');
  await sender.close();
  await stage.lens.settled(tab.page);
  return painted - sent;
}
