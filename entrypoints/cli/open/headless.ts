import { resolve } from 'node:path';
import { startPracticeSite, type RunningProduct } from '@/demo/server';
import { assignmentLabel } from '@/shared/decision/persona';
import { loadPage } from '@/shared/explore/visit/load-page';
import type { AuditSite } from '@/shared/explore/visit/plan';
import { settle } from '@/shared/explore/visit/settle';
import { plainText } from '@/shared/report/escape';
import { toText } from '@/shared/report/formats/text';
import { plural } from '@/shared/report/wording';
import { loadAccount, loadSite, type AuditAccount } from '../audit/load-plan';
import { runAudit } from '../audit/run-audit';
import { createSecrets } from '../audit/secrets';
import { openSession, type BrowserSession } from '../audit/session';
import { saveFile } from '../files';
import { tell } from '../output';
import { LOW_USER, signInToPractice } from './practice';

const TOUR = { path: '/actions', try: [['role=button[name="Run"]']] };

async function shoot(
  site: AuditSite,
  account: AuditAccount,
  file: string,
  show: (session: BrowserSession) => Promise<void>,
): Promise<void> {
  const session = await openSession(site, account, createSecrets(), {});
  try {
    await show(session);
    await saveFile(file, await session.page.screenshot());
    tell(`Saved a screenshot: ${resolve(file)}`);
  } finally {
    await session.extension.close();
  }
}

async function practiceAccount(site: AuditSite, product: RunningProduct, user: string): Promise<AuditAccount> {
  const roles = product.accounts.find((account) => account.user === user)?.roles.map(assignmentLabel);
  const account = await loadAccount({ roles }, site, '.', user === product.admin);
  return { ...account, signIn: ({ page }) => signInToPractice(page, product, user) };
}

/** Shows with no window what the extension does: a low role on the practice site, with faults on. */
export async function tourPracticeSite(screenshot: string): Promise<void> {
  const practice = await startPracticeSite({ faults: true });
  try {
    const { studio } = practice.products;
    tell(`Running headless: signing in to the practice site's ${studio.name} as ${LOW_USER}, with faults on.`);
    const site = await loadSite({ url: studio.origin, catalog: studio.id }, '.');
    const reference = await practiceAccount(site, studio, studio.admin);
    const account = await practiceAccount(site, studio, LOW_USER);
    const pages = [{ ...TOUR, url: studio.origin + TOUR.path }];
    process.stdout.write(toText(await runAudit({ site, reference, accounts: [account], pages }, { progress: tell })));
    await shoot(site, account, screenshot, async (session) => {
      await loadPage(session, studio.url);
      const view = { mode: 'signed-in', persona: account.persona } as const;
      await session.extension.send('tab.setView', { tabId: session.tabId, view });
      await settle(session);
    });
  } finally {
    await practice.close();
  }
}

/** Nobody can sign in to another site without a window, so this only shows that the extension reads it. */
export async function lookAt(url: string, screenshot: string): Promise<void> {
  const site = await loadSite({ url }, '.');
  await shoot(site, await loadAccount({}, site, '.'), screenshot, async (session) => {
    await session.driver.navigate(url);
    const { page } = await settle(session);
    const seen = page
      ? `${plural(page.controls.length, 'control')} on "${page.title}"`
      : 'The page led to another site';
    process.stdout.write(`${plainText(seen)}. To check roles with no display, use rolelens audit.\n`);
  });
}
