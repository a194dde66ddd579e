import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { explore, measurePreview } from './explored';
import { expect, test } from './fixtures';
import { askWordPress } from './harness/wordpress';
import { signInAs } from './walk';

/** Three wrong grants, a page that lost its check, and a link that is shown and then refused. */
const FAULTS = `<?php
add_filter('user_has_cap', function ($rights, $_, $__, $user) {
  $wrong = ['editor' => ['manage_options'], 'author' => ['list_users'], 'contributor' => ['upload_files']];
  if (($GLOBALS['pagenow'] ?? '') === 'export.php') $wrong['contributor'][] = 'export';
  return array_fill_keys($wrong[$user->roles[0] ?? ''] ?? [], true) + $rights;
}, 10, 4);
add_action('admin_menu', function () {
  if (in_array('contributor', wp_get_current_user()->roles)) add_menu_page('', 'Plugins', 'read', admin_url('plugins.php'));
}, 99);
add_action('admin_head', fn () => in_array('contributor', wp_get_current_user()->roles) && remove_submenu_page('tools.php', 'export.php'));
`;

/** Loading the dashboard makes an automatic draft, and loading an editor a record of the theme. Neither is content. */
const contentOf = ({ folder }) =>
  askWordPress(
    folder,
    `use site; select ID, post_status, post_title, post_modified from wp_posts where post_status <> 'auto-draft' and post_type in ('post', 'page') order by 1;
     select comment_ID, comment_approved from wp_comments order by 1; select ID, user_email from wp_users order by 1;
     select name from wp_terms join wp_term_taxonomy using (term_id) where taxonomy <> 'wp_theme' order by 1;
     select option_value from wp_options where option_name in ('active_plugins', 'blogname', 'template') order by 1`,
  );

const USERS = ['administrator', 'editor', 'author', 'contributor', 'subscriber'];
/** The table denies these links, so Preview marks them though the faults give them to the roles. */
const PLANTED = {
  editor: /options-|export-personal|erase-personal/,
  author: /users[.]php/,
  contributor: /plugins[.]php|upload[.]php|media-new[.]php/,
};

test('a plain install gives no finding', { tag: '@long' }, async ({ wordpress }) => {
  test.setTimeout(3_600_000);
  const { report, decided } = await explore(wordpress, '/wp-admin/', USERS, '--minutes', '50');
  expect(report.notes.join()).not.toContain('reached its budget');
  expect(report.findings.map(({ role, name, page }) => `${role}: ${name} on ${page}`)).toEqual([]);
  expect(decided).toBeGreaterThanOrEqual(0.7);
});

test(
  'exploring finds five planted faults and nothing else, and Preview then shows what each role lacks',
  { tag: '@long' },
  async ({ wordpress, lens }) => {
    test.setTimeout(3_600_000);
    const plugin = join(wordpress.folder, 'plugins', 'faults.php');
    await writeFile(plugin, FAULTS);
    const browser = await chromium.launch({ executablePath: process.env.CHROME_PATH });
    try {
      const before = await contentOf(wordpress);
      const { report, decided, team } = await explore(wordpress, '/wp-admin/', USERS, '--minutes', '50');
      expect(report.notes.join()).not.toContain('reached its budget');
      expect(await contentOf(wordpress)).toBe(before);
      // WordPress lets whoever manages options export personal data.
      const faults = report.findings
        .filter(({ role, name }) => role !== 'Editor' || name !== 'Export Personal Data')
        .map(
          ({ role, capability }) => `${role} ${/options|users|files|export|plugins/.exec(capability) ?? capability}`,
        );
      expect([...new Set(faults)].sort()).toEqual([
        'Author users',
        'Contributor export',
        'Contributor files',
        'Contributor plugins',
        'Editor options',
      ]);
      expect(decided).toBeGreaterThanOrEqual(0.7);

      const paths = ['', 'edit.php', 'edit-comments.php', 'upload.php', 'tools.php'].map((page) => `/wp-admin/${page}`);
      const { marked, wronglyMarked } = await measurePreview({ lens, browser }, wordpress, team, USERS, paths, PLANTED);
      expect(marked).toBeGreaterThanOrEqual(0.95);
      expect(wronglyMarked).toBeLessThanOrEqual(0.01);
    } finally {
      await browser.close();
      await rm(plugin);
    }
  },
);

test('previewed as Subscriber, Trash and Activate do nothing by click, Ctrl-click or keyboard', async ({
  wordpress,
  lens,
  page,
}) => {
  const before = await contentOf(wordpress);
  const acted = [];
  lens.context.on('response', (reply) => /action=(trash|activate)/.test(reply.url()) && acted.push(reply.url()));
  await signInAs(lens, wordpress, 'administrator');
  // With no table nothing is denied, so only the guard stands in the way.
  await lens.turnOn(wordpress.url);
  for (const [path, link] of [
    ['edit.php', page.locator('a.submitdelete').first()],
    ['plugins.php', page.locator('.activate a').first()],
  ]) {
    await page.goto(`${wordpress.url}/wp-admin/${path}`);
    await lens.view(page, 'Subscriber');
    await lens.settled(page);
    for (const use of [() => link.click(), () => link.click({ modifiers: ['Control'] }), () => link.press('Enter')]) {
      await link.focus();
      await use();
      await page.getByRole('button', { name: 'Don’t send' }).click();
    }
  }
  expect(acted).toEqual([]);
  expect(await contentOf(wordpress)).toBe(before);
});
