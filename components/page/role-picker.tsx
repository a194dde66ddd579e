import { useState, type ReactElement } from 'react';
import { usePanel, type PanelState } from '@/components/stores/panel';
import { Button } from '@/components/ui';
import { quickAssignment } from '@/shared/page/quick-assignment';

const SHOWN_ROLES = 8;

const MODES: { mode: PanelState['mode']; label: string; hint: string }[] = [
  { mode: 'preview', label: 'Preview', hint: 'You are the admin. Marks what the role should not have.' },
  {
    mode: 'signed-in',
    label: 'Signed in',
    hint: 'This tab is signed in with the role. Checks its real page and replies.',
  },
];

function ModeChoice(): ReactElement {
  const chosen = usePanel((state) => state.mode);
  function choose(mode: PanelState['mode']): void {
    usePanel.setState({ mode });
    void usePanel.getState().updateView({ mode, apply: false, narrowed: false });
  }
  return (
    <div className="row" role="radiogroup" aria-label="Mode">
      {MODES.map(({ mode, label, hint }) => (
        <label key={mode} className="check" title={hint}>
          <input type="radio" name="mode" checked={mode === chosen} onChange={() => choose(mode)} />
          {label}
        </label>
      ))}
    </div>
  );
}

/** With no catalog, a role is only a name for the account's evidence. */
function NamedRole(): ReactElement {
  const [name, setName] = useState('');
  const { setPersona, setView } = usePanel.getState();
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        usePanel.setState({ mode: 'signed-in' });
        void setPersona({ assignments: [{ role: name.trim() }] });
      }}
    >
      <p className="muted">
        With no catalog, RoleLens still finds controls that the page offers and the backend refuses.
      </p>
      <div className="row">
        <input
          className="grow"
          aria-label="Role of this account"
          placeholder="Role of this account"
          required
          pattern=".*\S.*"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button type="submit">Check as this role</Button>
      </div>
      <Button variant="quiet" onClick={() => void setView({ mode: 'reference', persona: { assignments: [] } })}>
        Record the admin’s view
      </Button>
    </form>
  );
}

export function RolePicker(): ReactElement {
  const catalog = usePanel((state) => state.catalog);
  const view = usePanel((state) => state.report?.view);
  const scope = usePanel((state) => state.report?.page?.scope);
  const [query, setQuery] = useState('');
  const [showAll, setShowAll] = useState(false);
  if (!catalog) return <NamedRole />;

  const held = new Set(view?.persona.assignments.map(({ role }) => role.toLowerCase()));
  const matching = catalog.roles.filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  const shown = matching.filter(({ name }, at) => at < (showAll ? 100 : SHOWN_ROLES) || held.has(name.toLowerCase()));
  return (
    <>
      <div className="row">
        <h2 className="grow">View as</h2>
        <ModeChoice />
      </div>
      {catalog.roles.length > SHOWN_ROLES && (
        <input
          type="search"
          aria-label="Find a role"
          placeholder={`Find among ${catalog.roles.length} roles`}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <div className="row" role="group" aria-label="Roles">
        {shown.map((role) => (
          <Button
            key={role.name}
            title={role.description}
            aria-pressed={held.has(role.name.toLowerCase())}
            onClick={() =>
              void usePanel
                .getState()
                .setPersona({ user: view?.persona.user, assignments: [quickAssignment(catalog, role, scope)] })
            }
          >
            {role.name}
          </Button>
        ))}
        {shown.length < matching.length && !showAll && (
          <Button variant="quiet" onClick={() => setShowAll(true)}>
            {matching.length - shown.length} more
          </Button>
        )}
        {!matching.length && <span className="muted">No role has “{query}” in its name.</span>}
      </div>
    </>
  );
}
