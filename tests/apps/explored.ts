import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileOf, rolelens } from '../browser/cli/command';
import { bannerOf } from '../browser/fixtures';
import { expect, test, type App } from './fixtures';

/** Explores an app with nothing but its role table and its accounts. The first user is the admin. */
export async function explore(app: App, start: string, users: string[], ...flags: string[]) {
  const [admin, ...others] = await Promise.all(
    users.map(async (user) => fileOf(`${user}.json`, await app.signIn(user))),
  );
  const file = join(app.folder, 'roles.csv');
  const table = existsSync(file) ? ['--catalog', file] : ['--catalog', app.id, '--no-profile'];
  const teamFile = test.info().outputPath('team.json');
  const { stdout, stderr } = await rolelens(
    ...['explore', app.url + start, '--reference', admin, ...table],
    ...others.flatMap((state, at) => ['--account', `${app.roles[users[at + 1]]}=${state}`]),
    ...['--format', 'json', '--no-pictures', '--save-team', teamFile, ...flags],
  );
  expect(stdout, stderr).toMatch(/^\{/);
  fileOf('report.json', stdout);
  fileOf('log.txt', stderr);
  const report = JSON.parse(stdout);
  const gated = report.controls.filter(({ ui, backend }) => /absent|disabled/.test(ui) || backend === 'refused');
  const decided = gated.filter(({ catalog }) => /allow|deny/.test(catalog)).length / gated.length;
  console.log(`${app.id}: the table decides ${Math.round(decided * 100)}% of ${gated.length} gated controls`);
  return { report, decided, team: JSON.parse(readFileSync(teamFile, 'utf8')) };
}

/** The links and buttons of a page, as plain DOM calls see them. Nothing here comes from RoleLens. */
function plainControls(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('a[href], button, input[type=submit], [role=button]')]
      .filter(
        (element) => element.checkVisibility() || element.closest('[data-rolelens]')?.parentElement.checkVisibility(),
      )
      .map((element) => {
        const row = element.closest('tbody tr')?.querySelector('a, strong')?.textContent.trim();
        const icon = element.querySelector('[aria-label]')?.ariaLabel;
        const name = element.ariaLabel ?? element.value ?? '';
        const address = element.href && new URL(element.href);
        for (const key of ['_wpnonce', 'wp_http_referer', 'return']) address?.searchParams?.delete(key);
        const text = (name || element.textContent || icon || '').replace(/\d+/g, '').trim();
        // One link may bear the account's name, so a link is known by where it leads.
        const id = `${row ?? ''} ${address && !address.hash ? address.pathname + address.search : text}`;
        // A link to one's own items has the account's number in it.
        const form = address && `${row ?? ''} ${text} ${address.pathname}${address.search.replace(/\d+/g, '')}`;
        return { id, form, text, row, isMarked: element.closest('[data-rolelens]') !== null };
      }),
  );
}

async function load(page, url: string) {
  const reply = await page.goto(url, { waitUntil: 'networkidle' });
  // An app may draw its placeholders for a while with no request open.
  await expect(async () => {
    const before = await plainControls(page);
    await page.waitForTimeout(2000);
    expect(await plainControls(page)).toEqual(before);
  }).toPass({ intervals: [0], timeout: 60_000 });
  return reply.ok() && new URL(page.url()).pathname === new URL(url).pathname;
}

/**
 * Compares what Apply withholds in the admin's Preview with what each role's own browser lacks. A row that the role's
 * list does not have is left out, since that is data. A control that is `planted` for the user is not wrongly marked.
 */
export async function measurePreview(
  { lens, browser },
  app: App,
  team,
  [admin, ...users]: string[],
  paths: string[],
  planted = {},
) {
  for (const catalog of team.catalogs) await lens.send('library.saveCatalog', { catalog });
  await lens.send('library.saveProfile', { profile: team.profiles[0] });
  await lens.turnOn(app.url, { profileId: team.profiles[0].id });
  await lens.context.setStorageState(await app.signIn(admin));
  const page = await lens.context.newPage();
  const [lacked, had] = [[], []];
  const own = new Map();
  for (const user of users) {
    const context = await browser.newContext({ storageState: await app.signIn(user) });
    const theirs = await context.newPage();
    for (const path of paths)
      own.set(`${user} ${path}`, (await load(theirs, app.url + path)) && (await plainControls(theirs)));
    await context.close();
  }
  for (const path of paths) {
    await lens.view(page);
    await load(page, app.url + path);
    for (const user of users.filter((each) => own.get(`${each} ${path}`))) {
      // What the role was given arrives with the banner's count, so the last role's count must go first.
      await lens.view(page);
      await expect(bannerOf(page)).toBeHidden();
      await lens.view(page, app.roles[user], { apply: true });
      await lens.settled(page);
      await expect(bannerOf(page)).toContainText('controls checked');
      await lens.settled(page);
      const shown = own.get(`${user} ${path}`);
      for (const control of await plainControls(page))
        if (!control.row || shown.some(({ row }) => row === control.row))
          (shown.some(({ id, form }) => id === control.id || (form && form === control.form)) ? had : lacked).push({
            ...control,
            user,
            path,
          });
    }
  }
  const missed = lacked.filter(({ isMarked }) => !isMarked);
  const wrong = had.filter(({ id, user, isMarked }) => isMarked && !planted[user]?.test(id));
  fileOf('preview.json', { missed, wrong });
  console.log(
    `${app.id}: Preview marks ${lacked.length - missed.length} of ${lacked.length} lacked controls, and ${wrong.length} of ${had.length} others`,
  );
  return { marked: 1 - missed.length / lacked.length, wronglyMarked: wrong.length / had.length };
}
