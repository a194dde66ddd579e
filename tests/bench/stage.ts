import { createServer } from 'node:http';
import { openLens } from '../browser/fixtures';
import { rows, SHELL } from './page';

export const persona = (role) => ({ assignments: [{ role }] });

/** Evaluates expressions in the extension's own world of a page, where `agent` is the page agent. */
export async function agentWorld(page, extensionId) {
  const session = await page.context().newCDPSession(page);
  const contexts = [];
  session.on('Runtime.executionContextCreated', ({ context }) => contexts.push(context));
  await session.send('Runtime.enable');
  await session.send('Runtime.disable');
  const world = contexts.find(({ origin }) => origin.includes(extensionId));
  return (
    world &&
    (async (expression) => {
      const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
        expression: `(async (agent) => { ${expression} })(rolelensAgent.agent)`,
        contextId: world.id,
        awaitPromise: true,
        returnByValue: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
      return result.value;
    })
  );
}

/** A browser and two sites that serve one page: one with RoleLens turned on, and one without. */
export async function openStage() {
  const server = createServer((request, response) =>
    request.url.includes('/odata/')
      ? response.writeHead(200, { 'content-type': 'application/json' }).end('{"value":[]}')
      : response.writeHead(200, { 'content-type': 'text/html' }).end(SHELL),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  const lens = await openLens();
  const on = `http://127.0.0.1:${port}/processes`;
  await lens.turnOn(on, { profileId: 'orchestrator' });

  async function open(url) {
    const page = await lens.context.newPage();
    await page.goto(url);
    /** Fills the table and lays it out, which is the page's work and nobody else's. */
    const fill = (controls) =>
      page.evaluate((html) => {
        document.querySelector('tbody').innerHTML = html;
        return document.body.offsetHeight && console.timeStamp('start');
      }, rows(controls));
    return { page, fill, inAgent: await agentWorld(page, lens.extensionId) };
  }

  return {
    lens,
    plainTab: () => open(`http://localhost:${port}/processes`),
    /** A new tab, and so a new process in which no script is compiled yet, in Preview. */
    async previewTab(view = {}) {
      const tab = await open(on);
      await lens.view(tab.page, persona('Automation User'), view);
      await lens.settled(tab.page);
      return tab;
    },
    async close() {
      await lens.close();
      server.close().closeAllConnections();
    },
  };
}
