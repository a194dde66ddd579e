import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { beforeEach, expect, test, vi } from 'vitest';
import { Panel } from '@/components/panel/panel';
import { refreshLibrary } from '@/components/stores/library';
import { usePanel } from '@/components/stores/panel';
import { sendMessage } from '@/entrypoints/common/messaging';
import { catalog, control } from '../../fixtures/shop';
import { builtIn } from '../../unit/catalog/examples';
import { offTab, onTab, shopTab, showTab } from './page-tab';

vi.mock('@/entrypoints/common/messaging', () => ({ sendMessage: vi.fn() }));
vi.mock('@/entrypoints/common/site-access', () => ({ requestAccess: async () => false }));

async function open(entries = []) {
  const answers = { 'library.list': { entries, problems: [] }, 'personas.list': { personas: [], problems: [] } };
  vi.mocked(sendMessage).mockImplementation(async (type) => answers[type]);
  await refreshLibrary();
  return render(<Panel />);
}
const press = (name) => userEvent.click(screen.getByRole('button', { name }));

beforeEach(() => {
  usePanel.setState(usePanel.getInitialState(), true);
  localStorage.clear();
});

test.each([
  ['tab', onTab(2, 'one.test'), 'orchestrator'],
  ['catalog', onTab(1, 'one.test'), 'studio'],
])('the persona dialog closes for another %s', async (_, next, id) => {
  await open();
  showTab(onTab(1, 'one.test'), { catalog: builtIn('orchestrator') });
  await press('Tools');
  await press('Build a persona…');
  expect(screen.getByRole('dialog')).toBeVisible();
  showTab(next, { catalog: builtIn(id) });
  expect(screen.queryByRole('dialog')).toBeNull();
});

const imported = (savedAt) => ({ kind: 'catalog', id: 'shop', name: 'Shop', origin: 'imported', savedAt });

test.each([
  ['Turn on for one.test', 'another tab', offTab(2, 'two.test')],
  ['Use “Shop” on this site', 'another tab', offTab(2, 'two.test')],
  ['Use “Shop” on this site', 'access', onTab(1, 'one.test')],
  ['Import the table on this page', 'another tab', offTab(2, 'two.test')],
  ['Import the table on this page', 'access', onTab(1, 'one.test')],
])('a failure of %s goes with %s', async (button, _, next) => {
  await open([imported(0)]);
  showTab(offTab(1, 'one.test'));
  await press(button);
  expect(await screen.findByRole('alert')).toHaveTextContent('Access to one.test was not given');
  showTab(next);
  expect(screen.queryByRole('alert')).toBeNull();
});

test.each([
  ['preview', /^ExplainNo\. “Create orders” is not allowed for Viewer\./],
  ['signed-in', /^The page offers what the role may not do/],
])('in %s, the details of a denied control start with %s', async (mode, start) => {
  const tab = shopTab([control('create')], 'Viewer', { mode });
  await open();
  showTab(tab, { catalog, selectedId: tab.results[0].id });
  expect(screen.getByRole('region', { name: 'Control details' }).lastElementChild).toHaveTextContent(start);
});

test('the count of checked controls leads to the suggestions, and counts only those against the page', async () => {
  const controls = [control('create'), control('Help'), control('Give back', { suggested: ['Refund orders'] })];
  await open();
  showTab(shopTab(controls, 'Manager', { mode: 'signed-in' }), { catalog });
  expect(screen.getByText('1 of 3 controls checked (1 against the role’s page)')).toBeVisible();
  await press('1 suggestion');
  expect(screen.getByRole('tab', { name: 'Bind' })).toHaveAttribute('aria-selected', 'true');
});

test('a tab where nobody is signed in does not claim the role', async () => {
  const identity = { status: 'signed-out', reason: 'Nobody is signed in.' };
  await open();
  showTab({ ...shopTab([], 'Viewer', { mode: 'signed-in' }), identity }, { catalog });
  expect(screen.getByText('Not signed in as Viewer')).toBeVisible();
});

test.each([
  ['just now', Date.now(), 'Use “Shop” on this site'],
  ['long ago', 0, 'Turn on for one.test'],
])('with a catalog imported %s, one button is the main one', async (_, savedAt, main) => {
  const { container } = await open([imported(savedAt)]);
  showTab(offTab(1, 'one.test'));
  expect([...container.querySelectorAll('.primary')].map((button) => button.textContent)).toEqual([main]);
});

test.each([
  ['', 'See this page as a role'],
  ['studio', 'Explain someone’s access'],
])('with the product “%s” remembered and no site on, “%s” comes first', async (product, first) => {
  localStorage.setItem('rolelens.product', product);
  await open();
  showTab(offTab(1, 'one.test'));
  expect(screen.getAllByRole('heading', { level: 2 })[0]).toHaveTextContent(first);
});

test('products are listed by name', async () => {
  await open(['Zoo', 'bank', 'Shop'].map((name) => ({ kind: 'catalog', id: name, name, origin: 'built-in' })));
  showTab(offTab(1, 'one.test'));
  await screen.findByRole('option', { name: 'Zoo' });
  expect(screen.getAllByRole('option').map((option) => option.textContent)).toEqual(['Choose…', 'bank', 'Shop', 'Zoo']);
});

const verified = { status: 'verified', user: 'ada' };

test.each([
  ['preview', { identity: verified }, 'Previewing ViewerAccount ada · Guard on'],
  ['preview', { rulesRefused: true }, 'Previewing ViewerAccount not known · Guard partly off'],
  ['signed-in', { identity: { ...verified, hasRoles: true } }, 'Signed in as ViewerAccount ada, verified · Guard off'],
  ['signed-in', { identity: { status: 'mismatch', user: 'ada', reason: '' } }, 'Not signed in as ViewerAccount ada ·'],
])('in %s with %j, every view says “%s”', async (mode, change, status) => {
  await open();
  showTab({ ...shopTab([], 'Viewer', { mode }), ...change }, { catalog });
  await userEvent.click(screen.getByRole('tab', { name: 'Explain someone’s access' }));
  expect(screen.getByRole('region', { name: 'Status' })).toHaveTextContent(status);
});

test('modes and the other views show once Tools is pressed', async () => {
  await open();
  showTab(shopTab([], 'Viewer'), { catalog });
  expect([screen.getAllByRole('tab').length, screen.queryByRole('radiogroup')]).toEqual([3, null]);
  await press('Tools');
  expect(screen.getAllByRole('tab')).toHaveLength(8);
  expect(screen.getByRole('radio', { name: 'Preview' })).toBeChecked();
});

test('picking a role ends a comparison', async () => {
  const tab = shopTab([], 'Viewer', { compareWith: { assignments: [{ role: 'Clerk' }] } });
  await open();
  showTab(tab, { catalog });
  await press('Clerk');
  expect(sendMessage).toHaveBeenCalledWith('tab.setView', {
    tabId: 1,
    view: { mode: 'preview', persona: { assignments: [{ role: 'Clerk' }] } },
  });
});

test.each([
  ['Fnance', true],
  ['finance', false],
  ['Finance/Payroll/Archive', false],
])('on a page in Finance/Payroll, a role held in %s brings a warning: %s', async (scope, isWarned) => {
  const tab = shopTab([], 'Viewer');
  const view = { mode: 'preview', persona: { assignments: [{ role: 'Automation Developer', scope }] } };
  await open();
  showTab({ ...tab, view, page: { ...tab.page, scope: 'Finance/Payroll' } }, { catalog: builtIn('orchestrator') });
  expect(screen.queryByText(`This page is in Finance/Payroll, and the role is held only in ${scope}.`) !== null).toBe(
    isWarned,
  );
});

test('a role that is picked before the page shows its scope is held in that scope', async () => {
  const loading = { ...onTab(1, 'one.test'), page: { controls: [], settled: false } };
  await open();
  showTab(loading, { catalog: builtIn('orchestrator') });
  const loaded = { ...usePanel.getState().report, page: { controls: [], settled: true, scope: 'Finance' } };
  const usual = vi.mocked(sendMessage).getMockImplementation();
  const answers = { 'tab.report': loaded, 'tab.documents': { catalog: builtIn('orchestrator') } };
  vi.mocked(sendMessage).mockImplementation(async (type) => answers[type] ?? usual(type));
  await press('Automation User');
  const view = { mode: 'preview', persona: { assignments: [{ role: 'Automation User', scope: 'Finance' }] } };
  await vi.waitFor(() => expect(sendMessage).toHaveBeenCalledWith('tab.setView', { tabId: 1, view }));
});

test('a dialog hands the focus back to the button that opened it', async () => {
  await open();
  showTab(onTab(1, 'one.test'), { catalog });
  await press('Tools');
  await press('Build a persona…');
  await userEvent.keyboard('{Escape}');
  await vi.waitFor(() => expect(screen.getByRole('button', { name: 'Build a persona…' })).toHaveFocus());
});
