import { expect, test } from '../fixtures';
import { PAGES } from './pages';
import { atRest, startWalk, use } from './walk';

/** The role with most controls, short of the account whose view is the reference. */
const USERS = {
  studio: 'user',
  orchestrator: 'folder-administrator',
  'workflow-studio': 'pd_content_author',
  'agent-studio': 'org-admin',
  flero: 'owner',
};

for (const [id, user] of Object.entries(USERS)) {
  test(`${id}: the backend allows each action that ${user} is offered`, async ({ lens, practice }) => {
    test.setTimeout(300_000);
    const product = practice.products[id];
    const visit = await startWalk(lens, product);
    const used = new Set();
    for (const page of await visit(user, PAGES[id])) {
      for (const action of (await lens.report(page)).results) {
        const { bindingId, ui, controlRole, name } = action;
        const acts = ['button', 'menuitem'].includes(controlRole) && name !== 'View details';
        if (!bindingId || ui !== 'offered' || !acts || used.has(bindingId)) continue;
        used.add(bindingId);
        const { results } = await use(lens, page, action);
        expect
          .soft(results.find((result) => result.id === action.id)?.backend, `${name} (${bindingId})`)
          .toBe('allowed');
        expect.soft(await lens.findings(page), name).toEqual([]);
        practice.reset();
        if (/delete|remove|revoke|transfer|archive|stop|kill/i.test(name))
          await page.reload().then(() => atRest(lens, page));
      }
    }
    expect(used.size).toBeGreaterThan(2);
  });
}
