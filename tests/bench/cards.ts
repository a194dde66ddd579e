import { createServer } from 'node:http';
import { FLOOR } from './peers';
import { wordOf } from './page';
import { agentWorld, persona } from './stage';
import { traced } from './trace';

const CARDS = 2500;
const CONTROLS = CARDS * 4;
const KINDS = ['asset', 'queue', 'process', 'job', 'trigger', 'machine', 'invoice'];
const VERBS = ['Edit', 'Delete', 'Start', 'Share', 'Archive', 'Copy', 'Export', 'Review', 'Pin'];

/** No two cards have the same name or link. Their buttons have ids, and their check boxes have labels. */
function card(at) {
  const [kind, word] = [KINDS[at % KINDS.length], wordOf(at)];
  return (
    `<article><h2><a href="/${kind}s/${word}">${word} ${kind}</a></h2><p>Updated by branch ${at}</p>` +
    `<button id="act-${at}">${VERBS[at % VERBS.length]} ${kind}</button>` +
    `<button aria-label="${VERBS[(at * 4 + 1) % VERBS.length]} ${word} ${kind}"><svg width="12" height="12"><path d="M0 0h12v12z"/></svg></button>` +
    `<input type="checkbox" id="pick-${at}"><label for="pick-${at}">Select ${word}</label></article>`
  );
}

const SHELL = `<!doctype html><html lang="en"><title>Library</title>
<style>body{font:14px sans-serif}#cards{display:grid;grid-template-columns:repeat(4,1fr);gap:8px}article{border:1px solid;padding:8px}</style>
<main><h1>Library</h1><div id="cards"></div></main>`;

/** 2,000 capabilities. Those about the cards' kinds are among them, and each other object ends in one of those kinds. */
function largeCatalog() {
  const objects = Array.from({ length: 500 }, (_, at) =>
    `${at < KINDS.length ? '' : wordOf(at)} ${KINDS[at % KINDS.length]}s`.trim(),
  );
  const names = objects.flatMap((object) => ['View', 'Create', 'Edit', 'Delete'].map((verb) => `${verb} ${object}`));
  return {
    ...{ format: 'rolelens-catalog', version: 1, id: 'large', name: 'Large' },
    sources: [{ id: 'roles', title: 'Roles' }],
    capabilities: names.map((name) => ({ name })),
    roles: [{ name: 'Automation User', allow: names.filter((name) => name.startsWith('View')) }],
  };
}

/** A grid of cards on a site with a catalog and no profile, so that controls bind by their names. */
export async function openCards(lens, catalogId: 'orchestrator' | 'large') {
  if (catalogId === 'large') await lens.send('library.saveCatalog', { catalog: largeCatalog() });
  const server = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(SHELL));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await lens.turnOn(`http://127.0.0.1:${port}/library`, { catalogId });
  const html = Array.from({ length: CARDS }, (_, at) => card(at)).join('');
  const fill = (page) =>
    page.evaluate((cards) => {
      document.querySelector('#cards').innerHTML = cards;
      return document.body.offsetHeight && console.timeStamp('start');
    }, html);

  async function open(host) {
    const page = await lens.context.newPage();
    await page.goto(`http://${host}:${port}/library`);
    return page;
  }

  return {
    async floor() {
      const page = await open('localhost');
      const trace = await traced(page, async () => {
        await fill(page);
        const found = await page.evaluate(`new Promise((done) => setTimeout(() => done((() => { ${FLOOR} })())))`);
        if (found !== CONTROLS) throw new Error(`The floor found ${found} of ${CONTROLS} controls.`);
      });
      await page.close();
      return trace.ms();
    },
    /** From the cards arriving until they are marked and the worker has their record. */
    async preview(around = (_, work) => work()) {
      const page = await open('127.0.0.1');
      await lens.view(page, { assignments: persona('Automation User').assignments.map(({ role }) => ({ role })) });
      await lens.settled(page);
      const inAgent = await agentWorld(page, lens.extensionId);
      const trace = await traced(page, () =>
        around(page, async () => {
          await fill(page);
          do await page.waitForTimeout(500);
          while ((await inAgent('return agent.tracker().registry.controls.size;')) < CONTROLS);
          const { page: record } = await lens.settled(page);
          const recorded = record.controls.reduce((sum, { instances }) => sum + instances.length, 0);
          if (recorded !== CONTROLS) throw new Error(`The record has ${recorded} of ${CONTROLS} controls.`);
        }),
      );
      if (!(await page.locator('rolelens-overlay .box').count())) throw new Error('No card has a mark.');
      await page.close();
      return trace.ms();
    },
    close: () => server.close().closeAllConnections(),
  };
}
