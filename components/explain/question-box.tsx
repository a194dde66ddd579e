import { useDeferredValue, useId, useMemo, useState, type ReactElement } from 'react';
import type { CatalogProps } from '@/components/catalog/shown-catalog';
import { PersonaEditor } from '@/components/persona/persona-editor';
import { PersonaSources } from '@/components/persona/persona-sources';
import { WhereField } from '@/components/persona/where-field';
import { Field } from '@/components/ui';
import { createQuestionReader } from '@/shared/decision/advice/read-question';
import { tidyPersona } from '@/shared/decision/persona';
import { tidyScope } from '@/shared/decision/scope';
import type { Persona } from '@/shared/decision/types';
import { Answer } from './answer';

export function QuestionBox({ catalog, profile }: CatalogProps): ReactElement {
  const group = useId();
  const read = useMemo(() => createQuestionReader(catalog, profile), [catalog, profile]);
  const [text, setText] = useState('');
  const [label, setLabel] = useState<string>();
  const [chosen, setChosen] = useState<Persona>();
  const [where, setWhere] = useState<string>();

  const asked = useDeferredValue(text);
  const { topics, role } = useMemo(() => read(asked), [read, asked]);
  const topic = topics.find((each) => each.label === label) ?? topics[0];
  const persona = chosen ?? { assignments: role ? [{ role }] : [] };
  const tidy = tidyPersona(persona);
  const ownScope = tidy.assignments.find(({ scope }) => scope)?.scope;
  const scope = ownScope && (tidyScope(where) ?? ownScope);

  function type(typed: string): void {
    setText(typed);
    setLabel(undefined);
    // A role that the new question names outranks the one that was chosen for the last.
    const named = read(typed).role;
    if (named && named !== role) setChosen(undefined);
  }

  return (
    <>
      <Field label="What can’t the user do?">
        <input
          type="search"
          placeholder="A button’s label, or a question"
          value={text}
          onChange={({ target }) => type(target.value)}
        />
      </Field>
      {asked.trim() && !topic && (
        <p className="muted">Nothing in {catalog.name} has these words. Try others, or look in the Catalog tab.</p>
      )}
      {topics.length > 1 && (
        <div className="topics" role="radiogroup" aria-label="Capability">
          {topics.map((each) => (
            <label key={each.label} className="check">
              <input type="radio" name={group} checked={each === topic} onChange={() => setLabel(each.label)} />
              <span>
                {each.label} {each.control && <span className="muted">({each.control})</span>}
              </span>
            </label>
          ))}
        </div>
      )}
      {topic && (
        <>
          <PersonaEditor
            legend="The user’s roles"
            none="Not known"
            catalog={catalog}
            persona={persona}
            onChange={setChosen}
          >
            {ownScope && <WhereField catalog={catalog} usual={ownScope} value={where} onChange={setWhere} />}
          </PersonaEditor>
          <PersonaSources catalog={catalog} persona={persona} onChange={setChosen} />
          <Answer
            catalog={catalog}
            question={{ requires: topic.requires, persona: tidy, context: { scope } }}
            control={topic.control}
          />
        </>
      )}
    </>
  );
}
