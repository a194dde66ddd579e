import { useDeferredValue, useMemo, type ReactElement } from 'react';
import type { CatalogProps } from '@/components/catalog/shown-catalog';
import { PersonaEditor } from '@/components/persona/persona-editor';
import { PersonaSources } from '@/components/persona/persona-sources';
import { Warnings } from '@/components/persona/warnings';
import { WhereField } from '@/components/persona/where-field';
import { Callout, ErrorMessage, Field } from '@/components/ui';
import { createQuestionReader } from '@/shared/advice/question/read-question';
import { personaIn, scopeIn } from '@/shared/advice/question/subject';
import { listOf } from '@/shared/advice/words';
import { tidyPersona } from '@/shared/decision/persona';
import { tidyScope } from '@/shared/decision/scope';
import type { Persona } from '@/shared/decision/types';
import { Answer } from './answer';
import { RoleSummary } from './role-summary';
import { TopicChoice } from './topic-choice';
import { useDraft } from './use-draft';
import { useSeenControls } from './use-seen-controls';

const LISTED_ROLES = 15;

export function QuestionBox({ catalog, profile }: CatalogProps): ReactElement {
  const seen = useSeenControls(catalog);
  const read = useMemo(() => createQuestionReader(catalog, profile, seen), [catalog, profile, seen]);
  const [{ text, topic: picked, chosen, where }, change] = useDraft(catalog.id);
  const asked = useDeferredValue(text);
  const reading = useMemo(() => read(asked), [read, asked]);
  const { topics, isSure, assignments, ignoredScope, refusal } = reading;

  // A guess is not answered until the user has agreed to it.
  const topic = picked ?? (isSure ? topics[0] : undefined);
  const persona = chosen ?? personaIn(catalog, reading, topic);
  const tidy = tidyPersona(persona);
  const usual = scopeIn(reading, tidy);
  const scope = usual && (tidyScope(where) ?? usual);
  const summarises = !topics.length && assignments.length > 0;
  const editing = { catalog, persona, onChange: (changed: Persona) => change({ chosen: changed }) };

  return (
    <>
      <Field label="What can’t the user do?">
        <textarea
          className="ticket"
          placeholder="Paste the ticket, or type a button’s label"
          value={text}
          // A role or a fact that was set for one question would answer the next one wrongly.
          onChange={({ target }) =>
            change({ text: target.value, topic: undefined, chosen: undefined, where: undefined })
          }
        />
      </Field>
      <ErrorMessage error={refusal} />
      {asked.trim() && !refusal && !topics.length && !summarises && (
        <p className="muted">
          Nothing in {catalog.name} has these words. Try others, or look in Catalog, under Tools. Its roles are{' '}
          {listOf(
            catalog.roles.map(({ name }) => name),
            LISTED_ROLES,
          )}
          .
        </p>
      )}
      {ignoredScope && (topics.length > 0 || summarises) && (
        <Callout>
          {catalog.name} has no scopes, so the answer does not take “{ignoredScope}” into account.
        </Callout>
      )}
      {topics.length > 0 && (
        <TopicChoice catalog={catalog} ranking={reading} chosen={topic} onChoose={(each) => change({ topic: each })} />
      )}
      {(topic || summarises) && (
        <>
          <PersonaEditor legend="The user’s roles" none="Not known" {...editing}>
            {usual && (
              <WhereField
                catalog={catalog}
                usual={usual}
                value={where}
                onChange={(typed) => change({ where: typed })}
              />
            )}
          </PersonaEditor>
          <PersonaSources {...editing} />
          {topic ? (
            <Answer
              catalog={catalog}
              question={{ requires: topic.requires, persona: tidy, context: { scope } }}
              control={topic.control}
            />
          ) : (
            <RoleSummary catalog={catalog} persona={tidy} scope={scope} />
          )}
          <Warnings {...editing} />
        </>
      )}
    </>
  );
}
