import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { UnsecuredJWT } from 'jose';
import { expect, test, vi } from 'vitest';
import { PersonaBuilder } from '@/components/persona/persona-builder';
import { sendMessage } from '@/entrypoints/common/messaging';
import { builtIn, personaWith } from '../../unit/catalog/examples';

vi.mock('@/entrypoints/common/messaging', () => ({ sendMessage: vi.fn() }));

function build(id, ...roles) {
  const onView = vi.fn();
  render(
    <PersonaBuilder
      catalog={builtIn(id)}
      start={personaWith(...roles)}
      saved={[]}
      onView={onView}
      onClose={() => {}}
    />,
  );
  return onView;
}
const press = (name) => userEvent.click(screen.getByRole('button', { name }));

test('a deprecated role is replaced by its pair, each half at its own level', async () => {
  const onView = build('orchestrator', 'Robot@HR');
  await press('Replace Robot');
  expect(screen.queryByText(/deprecated|half of a pair/)).toBeNull();
  await press('View');
  expect(onView).toHaveBeenCalledWith(personaWith('Allow to be Automation User', 'Automation User@HR'));
});

test('only a role that is held below the top asks for a scope', async () => {
  build('agent-studio');
  expect(screen.getByRole('button', { name: 'View' })).toBeDisabled();
  for (const role of ['platform-admin', 'editor'])
    await userEvent.selectOptions(screen.getByLabelText('Add a role'), role);
  expect(screen.queryByLabelText('Scope of platform-admin')).toBeNull();
  expect(screen.getByLabelText('Scope of editor')).toHaveAttribute(
    'placeholder',
    'organization/workspace (empty for all)',
  );
});

test('a pasted token becomes roles and scopes, and is in no message and no field', async () => {
  vi.mocked(sendMessage).mockClear();
  const onView = build('agent-studio');
  const token = new UnsecuredJWT({
    preferred_username: 'sam',
    realm_access: { roles: ['editor', 'sre'] },
    groups: ['/acme/ops'],
    exp: 1,
  }).encode();
  await userEvent.click(screen.getByLabelText(/Paste an access token/));
  await userEvent.paste(`Authorization: Bearer ${token}`);
  expect(
    await screen.findByText(/Read editor in acme\/ops for sam\. Not in the catalog: sre\. The token has expired/),
  ).toBeInTheDocument();
  await userEvent.type(screen.getByLabelText('Save as'), 'Sam');
  await press('Save and view');
  expect(onView).toHaveBeenCalledWith({ ...personaWith('editor@acme/ops'), user: 'sam', name: 'Sam' });
  expect(JSON.stringify(vi.mocked(sendMessage).mock.calls) + document.body.innerHTML).not.toContain('eyJ');
});

test('a persona that cannot be saved stays in the builder, with the cause', async () => {
  const onView = build('flero', 'Editor@sales');
  vi.mocked(sendMessage).mockRejectedValueOnce(new Error('The storage is full.'));
  await userEvent.type(screen.getByLabelText('Save as'), 'Sales');
  await press('Save and view');
  expect(await screen.findByRole('alert')).toHaveTextContent('The storage is full.');
  expect(screen.getByLabelText('Scope of Editor')).toHaveValue('sales');
  expect(onView).not.toHaveBeenCalled();
});
