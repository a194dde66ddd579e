import { useState, type ReactElement, type ReactNode } from 'react';
import { RoleSelect } from '@/components/persona/role-select';
import { showsTools, usePanel, type PanelState } from '@/components/stores/panel';
import { Button } from '@/components/ui';
import type { Catalog } from '@/shared/catalog/schema';
import { personaLabel } from '@/shared/decision/persona';
import { RoleNameForm } from './role-name-form';

const SHOWN_ROLES = 8;
/** In letters: about two rows of a side panel, and the room that a button takes besides its name. */
const [TWO_ROWS, BUTTON_EDGES] = [80, 5];

const fitsTwoRows = ({ roles }: Catalog): boolean =>
  roles.reduce((width, { name }) => width + name.length + BUTTON_EDGES, 0) <= TWO_ROWS;

const MODES: { mode: PanelState['mode']; label: string; hint: string }[] = [
  { mode: 'preview', label: 'Preview', hint: 'You are the admin. Marks what the role should not have.' },
  {
    mode: 'signed-in',
    label: 'Signed in',
    hint: 'This tab is signed in with the role. Checks its real page and replies.',
  },
];

function ModeChoice(): ReactNode {
  const chosen = usePanel((state) => state.mode);
  const hasTools = usePanel(showsTools);
  if (!hasTools && chosen === 'preview') return null;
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
function NamedRole(): ReactNode {
  const isShown = usePanel((state) => showsTools(state) || state.report?.view !== undefined);
  const { setPersona, setView } = usePanel.getState();
  if (!isShown) return null;
  function check(role: string): void {
    usePanel.setState({ mode: 'signed-in' });
    void setPersona({ assignments: [{ role }] });
  }
  return (
    <div className="stack">
      <p className="muted">
        With no catalog, RoleLens still finds controls that the page offers and the backend refuses.
      </p>
      <RoleNameForm
        onCheck={check}
        onPreview={(role) => void setView({ mode: 'preview', persona: { assignments: [{ role }] } })}
      />
      <Button variant="quiet" onClick={() => void setView({ mode: 'reference', persona: { assignments: [] } })}>
        Record the admin’s view
      </Button>
    </div>
  );
}

export function RolePicker(): ReactElement {
  const catalog = usePanel((state) => state.catalog);
  const view = usePanel((state) => state.report?.view);
  const [query, setQuery] = useState('');
  const [showAll, setShowAll] = useState(false);
  const [hadFocus, setHadFocus] = useState(false);
  if (!catalog) return <NamedRole />;

  const pick = (name: string): void => void usePanel.getState().pickRole(name);
  const heading = (
    <div className="row">
      <h2 className="grow">View as</h2>
      <ModeChoice />
    </div>
  );
  // While a role is viewed, the room belongs to the list of controls.
  if (view && !fitsTwoRows(catalog)) {
    const [only, ...others] = view.persona.assignments;
    return (
      <>
        {heading}
        <div className="row" onBlur={() => setHadFocus(false)}>
          <RoleSelect
            catalog={catalog}
            label="Viewed role"
            none={only ? personaLabel(view.persona) : 'Choose a role…'}
            value={only && !others.length ? only.role : ''}
            autoFocus={hadFocus}
            onChange={pick}
          />
        </div>
      </>
    );
  }

  const held = new Set(view?.persona.assignments.map(({ role }) => role.toLowerCase()));
  const matching = catalog.roles.filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  const shown = matching.filter(({ name }, at) => at < (showAll ? 100 : SHOWN_ROLES) || held.has(name.toLowerCase()));
  return (
    <>
      {heading}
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
            onClick={() => {
              setHadFocus(true);
              pick(role.name);
            }}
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
