import { pathToFileURL } from 'node:url';
import { expect, test } from '../fixtures';
import { audit, fileOf } from './command';
import { admin, clerk, DEPOT_TABLE, TOKENS } from './depot';

/** How many pixels of a picture have the outline's blue, and how many the red of the password fields. */
async function coloursOf(image) {
  await image.decode();
  const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.naturalWidth, image.naturalHeight);
  const count = (rgb) =>
    data.filter((_, at) => at % 4 === 0 && rgb.every((each, by) => Math.abs(data[at + by] - each) < 45)).length;
  return { isOutlined: count([26, 115, 232]) > 100, showsPassword: count([255, 0, 0]) > 100 };
}

test('a finding has both views side by side, with its control outlined and passwords masked', async ({
  serve,
  lens,
}) => {
  const url = await serve(({ headers }, response) => {
    const isAdmin = headers.cookie?.includes(TOKENS.admin);
    response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html><title>Depot</title>
      <style>input { background: red } body { font-family: sans-serif }</style><h1>Crates</h1><div style="height: 900px"></div>
      <h2>Stock</h2><label>Scanner key <input type="password" value="hunter2"></label> <input aria-label="Revealed" name="passwordCopy" value="hunter2">
      <p><button>Delete crate</button> <button aria-haspopup="menu" onclick="tools.hidden = false">Tools</button>
      <div role="menu" id="tools" hidden><button role="menuitem">Recount</button>${isAdmin ? '<button role="menuitem">Import crates</button>' : ''}</div>`);
  });
  fileOf('roles.md', DEPOT_TABLE);
  const out = test.info().outputPath('report.html');
  const plan = {
    url,
    catalog: 'roles.md',
    reference: admin,
    accounts: [clerk],
    pages: [{ path: '/', open: ['text=Tools'] }],
  };
  const { status, stderr } = await audit(plan, '--format', 'html', '--out', out);
  expect(status, stderr).toBe(1);

  const page = await lens.context.newPage();
  await page.goto(pathToFileURL(out).href);
  await page.screenshot({ path: test.info().outputPath('report.png'), fullPage: true });
  for (const [name, isOffered] of [
    ['Delete crate', true],
    ['Import crates', false],
  ] as const) {
    const article = page.getByRole('article').filter({ has: page.getByRole('heading', { name }) });
    const [admins, roles] = ['Admin', 'clerk'].map((who) => article.getByRole('img', { name: `as ${who}` }));
    expect(await admins.evaluate(coloursOf)).toEqual({ isOutlined: true, showsPassword: false });
    expect(await roles.evaluate(coloursOf)).toEqual({ isOutlined: isOffered, showsPassword: false });
    expect((await admins.boundingBox()).y).toBe((await roles.boundingBox()).y);
  }
});
