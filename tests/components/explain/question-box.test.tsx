import { act, render, screen, within } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { beforeEach, expect, test, vi } from 'vitest';
import { builtInProfiles } from '@/catalogs';
import { Answer } from '@/components/explain/answer';
import { QuestionBox } from '@/components/explain/question-box';
import { useDrafts } from '@/components/explain/use-draft';
import { usePanel } from '@/components/stores/panel';
import { builtIn, catalogWith, personaWith } from '../../unit/catalog/examples';

vi.mock('@/entrypoints/common/messaging', () => ({ sendMessage: vi.fn() }));

beforeEach(() => useDrafts.setState(useDrafts.getInitialState(), true));

const box = (id) => <QuestionBox catalog={builtIn(id)} profile={builtInProfiles.find((each) => each.id === id)} />;
const items = (name) =>
  within(screen.getByRole('list', { name }))
    .getAllByRole('listitem')
    .map((item) => item.textContent);

const ticket = () => screen.getByLabelText('What can’t the user do?');

async function ask(question) {
  await userEvent.clear(ticket());
  await userEvent.paste(question);
}

test('with no role known, the roles that can are listed, each with its condition', async () => {
  render(box('flero'));
  await ask('delte workflow');
  expect(items('Roles that can').slice(0, 2)).toEqual(['Editor, if the user owns the workflow', 'Admin']);
});

test('a fact settles a conditional answer, and the ticket says that it was assumed', async () => {
  const user = userEvent.setup();
  render(box('flero'));
  await user.type(ticket(), 'editor cant delete workflow');
  expect(screen.getByText(/^It depends\./)).toBeVisible();
  await user.selectOptions(screen.getByLabelText('The user owns the workflow'), 'no');
  expect(screen.getByText(/^No\./)).toBeVisible();
  await user.click(screen.getByRole('button', { name: 'Copy for a ticket' }));
  expect(await navigator.clipboard.readText()).toContain('your role is Editor, and that you do not own the workflow.');
});

test('a sure reading can be changed to any other capability', async () => {
  render(box('flero'));
  await ask('editor cannot delete a workflow');
  await userEvent.selectOptions(screen.getByLabelText('Capability'), 'Invite member');
  expect(screen.getByText('No. “Invite member” is not allowed for Editor.')).toBeVisible();
});

test('whose the item is shows as understood, and as a fact that can be changed', async () => {
  render(box('flero'));
  await ask('Editor can’t delete a workflow that a colleague made');
  expect(screen.getByLabelText('What was understood')).toHaveTextContent(
    'ActiondeleteObjectworkflowWhosesomeone else’s',
  );
  expect(screen.getByText(/^No\./)).toBeVisible();
  await userEvent.selectOptions(screen.getByLabelText('The user owns the workflow'), 'yes');
  expect(screen.getByText(/^Yes\./)).toBeVisible();
});

test('a question with two readings has no answer until one is chosen, from those or from all', async () => {
  render(box('flero'));
  await ask('editor cannot delete');
  expect(screen.queryByRole('button', { name: 'Copy for a ticket' })).toBeNull();
  await userEvent.selectOptions(screen.getByLabelText('Another capability'), 'View workflows');
  expect(screen.getByText('Yes. “View workflows” is allowed for Editor.')).toBeVisible();
});

test('the label of a control that was seen on the site is understood after the role’s view has ended', async () => {
  const catalog = builtIn('flero');
  const results = [{ name: 'Walk the plank', requires: { allOf: ['Remove member'] } }, { name: 'Help' }];
  usePanel.setState({ catalog, report: { results } });
  usePanel.setState({ report: { results: [] } });
  render(<QuestionBox catalog={catalog} />);
  await ask('the Walk the plank button is missing for an editor');
  expect(screen.getByText('No. “Remove member” is not allowed for Editor.')).toBeVisible();
  act(() => usePanel.setState(usePanel.getInitialState(), true));
});

test('a ticket past the limit is refused', async () => {
  render(box('flero'));
  await ask('editor cannot delete a workflow. '.repeat(200));
  expect(screen.getByRole('alert')).toHaveTextContent('longer than 5,000 characters');
  expect(screen.queryByLabelText('Capability')).toBeNull();
});

test('a guess is answered only once the user has chosen it', async () => {
  render(box('workflow-studio'));
  await ask('can pd_author duplicate a playbook');
  expect(screen.getByText(/“duplicate”/)).toBeVisible();
  expect(screen.queryByText(/^Yes\./)).toBeNull();
  await userEvent.click(screen.getByRole('radio', { name: 'Edit playbooks' }));
  expect(screen.getByText('Yes. “Edit playbooks” is allowed for pd_author.')).toBeVisible();
});

test('the scope of a role and of the question are read apart, and half a pair is pointed out', async () => {
  render(box('orchestrator'));
  await ask('why can’t an automation developer in Finance edit assets in HR');
  expect(screen.getByText('No. “Assets.Edit” in HR is not allowed for Automation Developer in Finance.')).toBeVisible();
  expect(screen.getByText(/half of a pair/)).toBeVisible();
  await userEvent.type(screen.getByLabelText('Asked in folder'), 'Finance/Payroll');
  expect(screen.getByText(/^Yes\. “Assets.Edit” in Finance\/Payroll/)).toBeVisible();
});

test('neither a fact nor a role carries over into the next question', async () => {
  render(box('flero'));
  await ask('delete workflow');
  await userEvent.selectOptions(screen.getByLabelText('Add a role'), 'Editor');
  await userEvent.selectOptions(screen.getByLabelText('The user owns the workflow'), 'yes');
  expect(screen.getByText(/^Yes\./)).toBeVisible();
  await userEvent.tripleClick(ticket());
  await userEvent.paste('editor cannot delete a workflow');
  expect(screen.getByText(/^It depends\./)).toBeVisible();
  await userEvent.selectOptions(screen.getByLabelText('Role 1'), 'Admin');
  await userEvent.tripleClick(ticket());
  await userEvent.paste('cannot invite a member');
  expect(items('Roles that can')).toContain('Admin');
});

test('the question outlasts the view, but its roles stay with their product', async () => {
  const first = render(box('studio'));
  await ask('publish');
  await userEvent.selectOptions(screen.getByLabelText('Add a role'), 'Read-Only');
  first.unmount();
  const { rerender } = render(box('studio'));
  expect(screen.getByText(/is not allowed for Read-Only/)).toBeVisible();
  rerender(box('agent-studio'));
  expect(items('Roles that can')).toEqual(['editor', 'org-admin', 'platform-admin']);
});

test('a question about a role alone lists what it allows, and one about nothing says what to do', async () => {
  render(box('studio'));
  await ask('what can a read-only user do?');
  expect(items('What is allowed')).toEqual(['View Actions and Steps', 'View Runs and run history']);
  await ask('forgot password');
  expect(screen.getByText(/Try others, or look in Catalog, under Tools/)).toBeVisible();
});

test("an imported catalog's names stay text, and only a web address becomes a link", () => {
  const role = '<img src=x onerror=alert(1)>';
  const catalog = catalogWith({
    sources: [{ id: 'docs', title: 'Their page', url: 'javascript:alert(1)' }],
    roles: [{ name: role, allow: ['Read'] }],
  });
  const { container } = render(
    <Answer catalog={catalog} question={{ requires: { allOf: ['Read'] }, persona: personaWith(role) }} />,
  );
  expect(screen.getByText(`Yes. “Read” is allowed for ${role}.`)).toBeVisible();
  expect(container).toHaveTextContent('Source: Their page');
  expect(container.querySelector('img, a')).toBeNull();
});

test('a lesser role that would do on a condition is offered beside the one that always would', async () => {
  render(box('flero'));
  await ask('viewer cannot delete workflow');
  expect(screen.getByText('Editor would allow it if the user owns the workflow.')).toBeVisible();
  expect(screen.getByText(/^To allow it in every case: Change Viewer to Admin\./)).toBeVisible();
});

test('a scope that the product lacks is pointed out, and so are its roles where none is recognised', async () => {
  render(box('studio'));
  await ask('why can’t an admin in Finance publish?');
  expect(
    screen.getByText('Dooap Studio has no scopes, so the answer does not take “Finance” into account.'),
  ).toBeVisible();
  await ask('what can a viewer do?');
  expect(screen.getByText(/Its roles are Read-Only, User, Admin and Global Admin\.$/)).toBeVisible();
});
