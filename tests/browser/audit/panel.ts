import { json } from 'node:stream/consumers';
import { expect } from '../fixtures';

export async function auditPanel(lens, page) {
  const panel = await lens.panel(page, 320, { tools: false });
  await panel.getByRole('tab', { name: 'Audit' }).click();
  return panel;
}

/** Saves a role's account as a user does: in the window that the panel opens. */
export async function addAccount(lens, panel, role, signIn) {
  const opened = lens.context.waitForEvent('page');
  await panel.getByRole('button', { name: `Sign in as ${role}` }).click();
  await signIn(await opened);
  await panel.getByRole('button', { name: 'Save its account' }).click();
  await expect(panel.getByRole('checkbox', { name: role })).toBeChecked();
  await expect(panel.getByRole('button', { name: 'Save its account' })).toBeHidden();
}

export const expectStatus = (panel, name) =>
  expect(panel.getByRole('heading', { name, exact: true })).toBeVisible({ timeout: 240_000 });

/** The JSON report of the audit's run, as the panel exports it. */
export async function exportedReport(panel) {
  await panel.getByRole('button', { name: 'Open the report' }).click();
  await panel.getByRole('tab', { name: 'Export' }).click();
  const download = panel.waitForEvent('download');
  await panel.getByRole('button', { name: 'JSON' }).click();
  return json(await (await download).createReadStream());
}

export const findingsOf = ({ findings }) =>
  [...new Set(findings.map(({ role, verdict, name }) => `${role}: ${verdict}: ${name}`))].sort();
