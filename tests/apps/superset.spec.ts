import { chromium } from '@playwright/test';
import { explore, measurePreview } from './explored';
import { expect, test } from './fixtures';
import { askSuperset } from './harness/superset';

/** Gamma gets to write databases and datasets, and to read the log, whose menu item stays hidden. */
const WRONG_GRANTS = `insert into ab_permission_view_role (id, permission_view_id, role_id)
  select 90000 + granted.id, granted.id, (select id from ab_role where name = 'Gamma')
  from ab_permission_view granted join ab_permission action on action.id = permission_id join ab_view_menu thing on thing.id = view_menu_id
  where action.name || ' ' || thing.name in ('can_write Database', 'can_write Dataset', 'can_read Log')`;

const CONTENT = `select dashboard_title, changed_on from dashboards union all select slice_name, changed_on from slices
  union all select table_name, changed_on from tables union all select database_name, changed_on from dbs`;

const USERS = ['admin', 'alpha', 'gamma'];
/** The app's own fault: the form for a new dataset links to SQL Lab, which refuses both roles. */
const DEAD_END = ['Alpha SQLLab', 'Gamma SQLLab'];

const faultsIn = ({ findings }) =>
  new Set(
    findings.map(({ role, capability }) => `${role} ${/Database|Dataset|Log|SQLLab/.exec(capability) ?? capability}`),
  );

test(
  'a plain install gives only its own dead end, and Preview then shows what each role lacks',
  { tag: '@long' },
  async ({ superset, lens }) => {
    test.setTimeout(3_000_000);
    const { report, decided, team } = await explore(superset, '/', USERS, '--minutes', '40');
    expect(report.notes.join()).not.toContain('reached its budget');
    // Gamma is shown no link to that form, unless it may write datasets.
    expect.soft(faultsIn(report)).toEqual(new Set(['Alpha SQLLab']));
    expect.soft(decided).toBeGreaterThanOrEqual(0.6);

    const paths = ['superset/welcome', 'dashboard/list', 'chart/list', 'tablemodelview/list', 'databaseview/list'].map(
      (page) => `/${page}/`,
    );
    const browser = await chromium.launch({ executablePath: process.env.CHROME_PATH });
    try {
      const { marked, wronglyMarked } = await measurePreview({ lens, browser }, superset, team, USERS, paths);
      expect.soft(marked).toBeGreaterThanOrEqual(0.95);
      expect(wronglyMarked).toBeLessThanOrEqual(0.01);
    } finally {
      await browser.close();
    }
  },
);

test(
  'exploring finds three wrong grants from the role table alone, and changes no content',
  { tag: '@long' },
  async ({ superset }) => {
    test.setTimeout(3_000_000);
    const before = await askSuperset(superset.folder, CONTENT);
    await askSuperset(superset.folder, WRONG_GRANTS);
    try {
      const { report, decided } = await explore(superset, '/', USERS, '--minutes', '40');
      expect(report.notes.join()).not.toContain('reached its budget');
      expect(faultsIn(report)).toEqual(new Set(['Gamma Database', 'Gamma Dataset', 'Gamma Log', ...DEAD_END]));
      expect(decided).toBeGreaterThanOrEqual(0.6);
      expect(await askSuperset(superset.folder, CONTENT)).toBe(before);
    } finally {
      await askSuperset(superset.folder, 'delete from ab_permission_view_role where id > 90000');
    }
  },
);

test(
  'with writes, exploring finds the bin that Gamma is offered and then refused',
  { tag: '@long' },
  async ({ superset }) => {
    const { report } = await explore(superset, '/dashboard/list/', ['admin', 'gamma'], '--writes', '--pages', '1');
    // Gamma made dashboards of its own on the way.
    await askSuperset(superset.folder, "delete from dashboards where dashboard_title <> 'Turnover'");
    const refused = report.findings.filter(({ backend }) => backend === 'refused');
    // The pencil beside it, and Delete for selected rows and in a card's menu, have the same fault.
    expect(refused.map(({ name, ui }) => `${name} ${ui}`).sort()).toEqual([
      'Delete offered',
      'Delete offered',
      'edit-alt offered',
      'trash offered',
    ]);
    expect(report.notes).toContain('Sent as Gamma: DELETE /api/v1/dashboard/1, which gave 403.');
  },
);
