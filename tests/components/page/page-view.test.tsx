import { render, screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { beforeEach, expect, test, vi } from 'vitest';
import { ResultList } from '@/components/page/result-list';
import { RolePicker } from '@/components/page/role-picker';
import { SiteAccess } from '@/components/page/site-access';
import { usePanel } from '@/components/stores/panel';
import { sendMessage } from '@/entrypoints/common/messaging';
import { catalog, control } from '../../fixtures/shop';
import { shopTab } from '../panel/page-tab';

vi.mock('@/entrypoints/common/messaging', () => ({ sendMessage: vi.fn(async () => ({})) }));
vi.mock('@/entrypoints/common/site-access', () => ({ requestAccess: async () => false }));

const reportOf = (controls) => ({ ...shopTab(controls, 'Viewer', { mode: 'signed-in' }), elsewhere: [] });

beforeEach(() => usePanel.setState({ tabId: 1, catalog, report: undefined, mode: 'preview' }));

test('a role is one click away', async () => {
  render(<RolePicker />);
  await userEvent.click(screen.getByRole('button', { name: 'Clerk' }));
  expect(sendMessage).toHaveBeenCalledWith('tab.setView', {
    tabId: 1,
    view: { mode: 'preview', persona: { assignments: [{ role: 'Clerk' }] } },
  });
});

test('among 2,000 roles a few are shown and the rest are found by name', async () => {
  usePanel.setState({
    catalog: { ...catalog, roles: Array.from({ length: 2000 }, (_, at) => ({ name: `Role ${at}` })) },
  });
  render(<RolePicker />);
  const roles = () => within(screen.getByRole('group', { name: 'Roles' })).getAllByRole('button');
  expect(roles().at(-1)).toHaveTextContent('1992 more');
  await userEvent.type(screen.getByRole('searchbox'), '1999');
  expect(roles().map((button) => button.textContent)).toEqual(['Role 1999']);
});

test('findings come first, and of 10,000 rows only a screenful is drawn', async () => {
  const plain = Array.from({ length: 9999 }, (_, at) => control(`Plain ${at}`));
  render(<ResultList report={reportOf([...plain, control('create')])} />);
  const rows = screen.getAllByRole('listitem');
  expect(rows.length).toBeLessThan(50);
  expect(rows[0]).toHaveTextContent(/create.*Shown, but not allowed/);
  await userEvent.selectOptions(screen.getByRole('combobox'), 'Findings (1)');
  expect(screen.getAllByRole('listitem')).toHaveLength(1);
});

test('refusing access leaves the site off, and says so', async () => {
  render(<SiteAccess report={{ access: 'off', url: 'https://shop.test/orders' }} />);
  await userEvent.click(screen.getByRole('button', { name: 'Turn on for shop.test' }));
  expect(await screen.findByRole('alert')).toHaveTextContent('Access to shop.test was not given');
  expect(sendMessage).not.toHaveBeenCalledWith('site.turnOn', expect.anything());
});

test('a page that extensions cannot touch gets an explanation', () => {
  render(<SiteAccess report={{ access: 'restricted', url: 'chrome://settings' }} />);
  expect(screen.getByRole('heading')).toHaveTextContent('RoleLens cannot run on this page');
  expect(screen.queryByRole('button')).toBeNull();
});
