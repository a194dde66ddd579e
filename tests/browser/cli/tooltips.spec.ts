import { expect, test } from '../fixtures';
import { audit, fileOf } from './command';
import { stateWith } from './depot';

const TABLE = `| Task | Clerk | Boss |
|---|---|---|
| Delete invoices | No | Yes |
| Export invoices | Yes | Yes |
| Edit invoices | Yes | Yes |`;

/** Each tooltip is made on hover and removed after it, and nothing in the markup tells the buttons apart but their drawing. */
const SCRIPT = `for (const [at, button] of document.querySelectorAll('td button').entries()) {
  const tip = Object.assign(document.createElement('div'), { role: 'tooltip', textContent: tips[at] });
  let timer;
  button.onpointerenter = () => (timer = setTimeout(() => document.body.append(tip), at % 2 ? 700 : 100));
  button.onpointerleave = () => (clearTimeout(timer), tip.remove());
}`;

test('an audit names and binds icon buttons by the tooltips that a script draws on hover', async ({ serve }) => {
  const url = await serve(({ headers }, response) => {
    const actions = Object.entries({ Edit: 'M0 0h9v9z', Delete: 'M0 0h9L0 9z', Export: 'M9 0v9H0z' }).filter(
      ([verb]) => verb !== 'Export' || headers.cookie.includes('boss'),
    );
    const rows = ['Teapots', 'Kettles'];
    const buttons = actions.map(([, path]) => `<button><svg width="9" height="9"><path d="${path}"/></svg></button>`);
    const tips = rows.flatMap((row) => actions.map(([verb]) => (verb === 'Delete' ? `Delete ${row}` : verb)));
    response.writeHead(200, { 'content-type': 'text/html' })
      .end(`<!doctype html><title>Invoices</title><h1>Invoices</h1>
      <table>${rows.map((row) => `<tr><td>${row}<td>${buttons.join('')}`).join('')}</table>
      <script>const tips = ${JSON.stringify(tips)}; ${SCRIPT}</script>`);
  });
  const { report, stderr } = await audit(
    {
      url,
      catalog: fileOf('roles.md', TABLE),
      reference: { state: stateWith('boss') },
      accounts: [{ roles: ['Clerk'], state: stateWith('clerk') }],
      pages: [{ path: '/invoices' }],
    },
    '--no-pictures',
  );
  expect(report, stderr).toBeDefined();
  expect(report.controls.map(({ name, capability, verdict }) => [name, capability, verdict]).sort()).toEqual([
    ['Delete …', 'Delete invoices', 'exposed-control'],
    ['Edit', 'Edit invoices', 'agrees'],
    ['Export', 'Export invoices', 'missing-control'],
  ]);
});
