import { expect, test } from '../fixtures';
import { personaOf } from '../practice';
import { PAGES } from './pages';
import { startWalk } from './walk';

/** Their roles are the site's own, so no shipped catalog has them. */
const CUSTOM_ACCOUNTS = ['queue-auditor', 'x_acme.playbook_reviewer'];

const label = ({ pageUrl, name, rows }) => `${name} ${rows.join()} at ${pageUrl}`;

async function predictions(lens, pages, persona) {
  return Promise.all(
    pages.map(async (page) => {
      await lens.view(page, persona, { quiet: true });
      const { results } = await lens.settled(page);
      return results.filter(({ catalog }) => catalog === 'allow' || catalog === 'deny');
    }),
  );
}

/** The predictions that the role's own page belies. A page that refuses the role has only its navigation to compare. */
function wrongPredictions(predicted, { page, results, evidence }) {
  const offered = new Set(results.filter(({ ui }) => ui === 'offered').map(({ id }) => id));
  const isRefused = evidence.some(
    (entry) => entry.pageLoad && entry.request.url === page.url && entry.class === 'refused',
  );
  const hasContent = !page.blocked && !isRefused;
  return predicted
    .filter(({ id, catalog, section }) =>
      catalog === 'deny' ? offered.has(id) : !offered.has(id) && (hasContent || section === 'Main'),
    )
    .map((result) => `${result.catalog}: ${label(result)}`);
}

for (const [id, paths] of Object.entries(PAGES)) {
  test(`${id}: every role gets what Preview predicted, and no finding`, async ({ lens, practice }) => {
    test.setTimeout(900_000);
    const product = practice.products[id];
    const users = product.accounts.map(({ user }) => user).filter((user) => !CUSTOM_ACCOUNTS.includes(user));
    const visit = await startWalk(lens, product);

    const adminPages = await visit(product.admin, paths, 'reference');
    const predicted = new Map();
    for (const user of users) predicted.set(user, await predictions(lens, adminPages, personaOf(product, user)));
    for (const [at, results] of predicted.get(product.admin).entries()) expect(results, paths[at]).not.toEqual([]);

    for (const user of users) {
      await test.step(user, async () => {
        const pages = await visit(user, paths);
        for (const [at, page] of pages.entries()) {
          const report = await lens.settled(page);
          const where = `${user} at ${paths[at]}`;
          expect.soft(report.identity, where).toMatchObject({ status: 'verified', user });
          expect.soft(wrongPredictions(predicted.get(user)[at], report), where).toEqual([]);
          expect.soft(await lens.findings(page), where).toEqual([]);
        }
      });
    }
  });
}
