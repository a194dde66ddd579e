// The second skin is not known as the stand-in, so it is treated as the vendor's own site: nothing invented holds there.
import { expect, test } from '../fixtures';
import { PAGES } from './pages';
import { EXPECTED } from './planted';
import { startWalk, use } from './walk';

/** These faults give no finding here, since each takes something that only the first skin has. */
const NEED_INVENTED = [
  'workflow-studio.activate-missing', // The notice that tells a restricted playbook.
  'flero.delete-any-shown', // The cell with a row's owner.
  'flero.invite-refused', // The rule that a 404 is a refusal.
];

/** A role whose rights turn on a fact that only the first skin's markup tells, and where. */
const FACT_PAGES = {
  'workflow-studio': [
    'pd_author',
    '/now/workflow-studio/builder?tableName=sys_pd_process_definition&builderId=process&sysId=2',
  ],
  flero: ['viewer', '/w/sales/workflows'],
};

async function bindingsOn(lens, pages) {
  const reports = await Promise.all(pages.map((page) => lens.report(page)));
  return reports.map(({ results }) => [...new Set(results.flatMap(({ bindingId }) => bindingId ?? []))].sort());
}

for (const [id, expected] of Object.entries(EXPECTED)) {
  test(`${id}: the second skin binds the same controls, and has no false finding`, async ({ lens, practice }) => {
    test.setTimeout(300_000);
    const product = practice.products[id];
    const faults = product.faults.filter(({ kind }) => kind === 'access');
    const [factUser, factPath] = FACT_PAGES[id] ?? [];
    const paths = [...new Set([PAGES[id][0], ...faults.map(({ path }) => path), factPath ?? []].flat())];
    const visit = await startWalk(lens, product);
    const first = await bindingsOn(lens, await visit(product.admin, paths, 'reference'));
    await lens.send('record.clear', { siteId: product.origin });

    practice.setSkin('second');
    expect(await bindingsOn(lens, await visit(product.admin, paths, 'reference'))).toEqual(first);
    if (factUser) expect(await lens.findings((await visit(factUser, [factPath]))[0])).toEqual([]);

    for (const { id: faultId, user, path } of faults) {
      const [finding, action] = expected[faultId.split('.')[1]];
      practice.reset();
      practice.setFaults([faultId]);
      const [page] = await visit(user, [path]);
      if (action) await use(lens, page, action);
      expect
        .soft(await lens.findings(page), faultId)
        .toEqual(finding && !NEED_INVENTED.includes(faultId) ? [finding] : []);
    }
  });
}
