import { cleanup, render, screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { expect, test, vi } from 'vitest';
import { Comparison } from '@/components/compare/comparison';
import { builtIn } from '../../unit/catalog/examples';
import { onTab, showTab } from '../panel/page-tab';

vi.mock('@/entrypoints/common/messaging', () => ({ sendMessage: vi.fn(async () => ({ personas: [], problems: [] })) }));

const side = (name) => within(screen.getByRole('group', { name }));

async function compare(id, from, to) {
  render(<Comparison catalog={builtIn(id)} />);
  expect(screen.getByText(/Choose a role on each side/)).toBeVisible();
  await userEvent.selectOptions(side('From').getByLabelText('Add a role'), from);
  await userEvent.selectOptions(side('To').getByLabelText('Add a role'), to);
}

test('an unknown cell is neither a gain nor a loss, and swapping turns gains into losses', async () => {
  const user = userEvent.setup();
  await compare('flero', 'Editor', 'Admin');
  expect(screen.getByRole('heading', { name: 'Capabilities: 6 gained, 0 lost, 2 unsure' })).toBeVisible();
  await user.click(screen.getByRole('button', { name: 'Swap' }));
  await user.click(screen.getByRole('button', { name: 'Copy the list' }));
  const lines = (await navigator.clipboard.readText()).split('\n');
  expect(lines[0]).toBe('From Admin to Editor: 0 gained, 6 lost, 2 unsure');
  expect(lines).toContain('- lost: Delete workflow (allow → conditional)');
});

test('one role in two workspaces is compared in the workspace that is asked about', async () => {
  await compare('agent-studio', 'viewer', 'viewer');
  expect(screen.getByText(/Both have the same capabilities/)).toBeVisible();
  await userEvent.type(side('From').getByLabelText('Scope of viewer'), 'acme/sales');
  await userEvent.type(side('To').getByLabelText('Scope of viewer'), 'acme/ops');
  expect(screen.getByRole('heading', { name: 'Capabilities: 0 gained, 3 lost' })).toBeVisible();
  await userEvent.type(screen.getByLabelText('Asked in workspace'), 'acme/ops');
  expect(screen.getByRole('heading', { name: 'Capabilities: 3 gained, 0 lost' })).toBeVisible();
});

test('the sides outlast the view, and a role picked meanwhile becomes the first', async () => {
  const catalog = builtIn('studio');
  const reopened = () => {
    cleanup();
    render(<Comparison catalog={catalog} />);
    return ['From', 'To'].map((name) => side(name).getByLabelText('Role 1').value);
  };
  showTab(onTab(1, 'studio.test'), { catalog });
  await compare('studio', 'User', 'Admin');
  expect(reopened()).toEqual(['User', 'Admin']);
  cleanup();
  showTab(
    { ...onTab(1, 'studio.test'), view: { mode: 'preview', persona: { assignments: [{ role: 'Read-Only' }] } } },
    { catalog },
  );
  expect(reopened()).toEqual(['Read-Only', 'Admin']);
});
