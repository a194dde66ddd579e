import { useState, type ReactElement, type ReactNode } from 'react';
import { PersonaBuilder } from '@/components/persona/persona-builder';
import { SavedChoice } from '@/components/persona/saved-choice';
import { useSavedPersonas } from '@/components/persona/use-saved-personas';
import { Warnings } from '@/components/persona/warnings';
import { showsTools, usePanel } from '@/components/stores/panel';
import { Button, ErrorMessage } from '@/components/ui';
import type { Catalog } from '@/shared/catalog/schema';
import type { Persona } from '@/shared/decision/types';

function Personas({ catalog }: { catalog: Catalog }): ReactElement {
  const view = usePanel((state) => state.report?.view);
  const pageScope = usePanel((state) => state.report?.page?.scope);
  const hasTools = usePanel(showsTools);
  const { personas, problems } = useSavedPersonas(catalog.id);
  const [building, setBuilding] = useState(false);
  const usual = catalog.administration?.defaultRole?.role;
  function show(persona: Persona): void {
    setBuilding(false);
    void usePanel.getState().setPersona(persona);
  }
  return (
    <>
      {(hasTools || personas.length > 0) && (
        <div className="row">
          <SavedChoice personas={personas} chosen={view?.persona.name} onChoose={show} />
          <Button variant="quiet" onClick={() => setBuilding(true)}>
            Build a persona…
          </Button>
        </div>
      )}
      <ErrorMessage error={problems.join(' ')} />
      {view?.mode === 'preview' && (
        <Warnings catalog={catalog} persona={view.persona} pageScope={pageScope} onChange={show} />
      )}
      {building && (
        <PersonaBuilder
          catalog={catalog}
          start={view?.persona ?? { assignments: usual ? [{ role: usual }] : [] }}
          saved={personas}
          onView={show}
          onClose={() => setBuilding(false)}
        />
      )}
    </>
  );
}

export function PersonaSection(): ReactNode {
  const catalog = usePanel((state) => state.catalog);
  return catalog && <Personas catalog={catalog} />;
}
