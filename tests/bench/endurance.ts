import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { distinctButtons } from './page';
import { median, traced } from './trace';

export const pageScriptKilobytes = () =>
  ['agent', 'tap']
    .map((name) => gzipSync(readFileSync(`dist/extension/content-scripts/${name}.js`)).length / 1000)
    .reduce((sum, size) => sum + size);

export async function measureIdle({ page }) {
  await pause(2000);
  const trace = await traced(page, async () => {
    await page.evaluate(() => console.timeStamp('start'));
    await pause(3000);
  });
  return trace.ms();
}

/** Scrolls an element for 120 frames. Gives the script time of a frame, and the most of `drawn` that there were. */
export async function measureScrolling(page, scroller, drawn) {
  let mostDrawn;
  const trace = await traced(page, async () => {
    mostDrawn = await scroller.evaluate(async (element, selector) => {
      const root = document.querySelector('rolelens-overlay')?.shadowRoot ?? element;
      let most = 0;
      console.timeStamp('start');
      for (let frame = 0; frame < 120; frame++) {
        element.scrollTop += 120;
        await new Promise(requestAnimationFrame);
        most = Math.max(most, root.querySelectorAll(selector).length);
      }
      console.timeStamp('end');
      return most;
    }, drawn);
  });
  if (!mostDrawn) throw new Error('Nothing was drawn while scrolling.');
  return { frameMs: trace.ms('start', 'end') / 120, longestTask: trace.longestTask(), mostDrawn };
}

/** The side panel for a page of 10,000 controls that are all different. */
export async function measurePanel(stage) {
  const { page } = await stage.previewTab();
  await page
    .locator('main')
    .evaluate((main, html) => main.insertAdjacentHTML('beforeend', html), distinctButtons(10_000));
  const panel = await stage.lens.panel(page);
  await panel.locator('li[aria-setsize="10000"]').first().waitFor({ timeout: 60_000 });
  await stage.lens.settled(page);
  await pause(1000);
  const figures = await measureScrolling(panel, panel.locator('.virtual-list'), 'li');
  await Promise.all([panel.close(), page.close()]);
  return figures;
}

/** Reads the worker's heap after a collection. The worker is no page, so it is reached through the browser's session. */
async function workerHeap({ context, extensionId }) {
  const session = await context.browser().newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const { targetId } = targetInfos.find(({ type, url }) => type === 'service_worker' && url.includes(extensionId));
  const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
  const call = (id, method) =>
    new Promise((done, fail) => {
      session.on('Target.receivedMessageFromTarget', ({ message }) => {
        const reply = JSON.parse(message);
        if (reply.id === id) (reply.error ? fail : done)(reply.error ?? reply.result);
      });
      void session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
    });
  await call(1, 'HeapProfiler.collectGarbage');
  const { usedSize } = await call(2, 'Runtime.getHeapUsage');
  await session.detach();
  return usedSize / 1e6;
}

/** Heaps in MB after each of five rounds of 10,000 requests and 500 route changes. The first fills the bounded logs. */
export async function measureMemory(stage) {
  const { page } = await stage.previewTab();
  const session = await page.context().newCDPSession(page);
  const heaps = { page: [], worker: [] };
  for (let round = 0; round < 5; round++) {
    await page.evaluate(async (first) => {
      for (let route = first; route < first + 500; route++) {
        history.replaceState(null, '', `/processes/${route}`);
        document.querySelector('tbody').innerHTML = `<tr><td>Process ${route}<td><button>Edit</button>`.repeat(20);
        await Promise.all(
          Array.from({ length: 20 }, (_, at) =>
            fetch(`/odata/Releases?page=${route}-${at}`).then((reply) => reply.text()),
          ),
        );
      }
    }, round * 500);
    await stage.lens.settled(page);
    await pause(2000);
    const sizes = [];
    for (let turn = 0; turn < 3; turn++) {
      await session.send('HeapProfiler.collectGarbage');
      sizes.push((await session.send('Runtime.getHeapUsage')).usedSize / 1e6);
    }
    heaps.page.push(median(sizes));
    heaps.worker.push(await workerHeap(stage.lens));
  }
  await page.close();
  return heaps;
}
