import { cellsOf } from '@/shared/catalog/cells';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { createDecider } from '@/shared/decision/decider';
import type { Persona } from '@/shared/decision/types';
import { classed, type CheckSource } from '@/shared/http/reasons';
import { redactBody, redactUrl } from '@/shared/http/redact';
import type { Classed, Reply, RequestLine } from '@/shared/http/types';
import type { Operation } from '@/shared/record/entries';
import type { Answer } from './reading';

/** Evidence about one capability, before it is given its account, page and time. */
export interface Observation extends Classed, Pick<Operation, 'how' | 'request' | 'item'> {
  capability: string;
}

export interface Subject {
  catalog: Catalog;
  persona: Persona;
  scope?: string;
  /** The profile has scopes, and the page showed none. */
  scopeUnknown?: boolean;
}

const KEPT_BODY = 300;

export function requestRecord(
  { method, url, body }: RequestLine,
  { status }: Pick<Reply, 'status'>,
): Operation['request'] {
  // One reply can answer for thousands of capabilities, and each piece of evidence keeps its request.
  const kept = body && body.length <= KEPT_BODY ? redactBody(body) : undefined;
  return { method, url: redactUrl(url), status, body: kept };
}

/** A check answers for a capability as a whole, so it cannot speak where the role's rights differ from item to item. */
function turnsOnFacts({ catalog, persona, scope }: Subject): (name: string) => boolean {
  const index = indexCatalog(catalog);
  const decide = createDecider(catalog, persona);
  return (name) => {
    const capability = index.capability(name);
    const { effect } = decide(name, { scope });
    return [...(capability ? cellsOf(index, capability).facts : [])].some((fact) =>
      (index.fact(fact)?.values ?? [true, false]).some(
        (value) => decide(name, { scope, facts: { [fact]: value } }).effect !== effect,
      ),
    );
  };
}

/** In an unknown scope, an answer cannot be set beside the catalog's where that differs from one scope to the next. */
function turnsOnScope({ catalog, persona, scopeUnknown }: Subject): (name: string) => boolean {
  const decide = createDecider(catalog, persona);
  return (name) => Boolean(scopeUnknown) && decide(name, { scopeUnknown }).missingFacts.includes('scope');
}

const CLASSES = { allow: 'allowed', deny: 'refused', unsure: 'inconclusive' } as const;

export function observationsOf(
  answers: ReadonlyMap<string, Answer>,
  subject: Subject,
  { source, ...common }: Pick<Observation, 'how' | 'request' | 'item'> & { source: CheckSource },
): Observation[] {
  const varies = turnsOnFacts(subject);
  const isUnplaced = turnsOnScope(subject);
  return [...answers]
    .filter(([capability]) => !isUnplaced(capability))
    .map(([capability, answer]) => {
      const dependsOnItem = answer !== 'unsure' && varies(capability);
      const why = { code: dependsOnItem ? 'depends-on-item' : 'answered', source, answer } as const;
      return { ...common, capability, ...classed(dependsOnItem ? 'inconclusive' : CLASSES[answer], why) };
    });
}
