import { cellsOf } from '@/shared/catalog/cells';
import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { factReader, NO_FACTS, ownFact } from './conditions';
import { holdingOf } from './holding';
import { describeRuling } from './reasons';
import { rule } from './ruling';
import { pathOf } from './scope';
import type { Context, Decider, Decision, Facts, Persona } from './types';

/** The answers about one capability in one scope. */
interface Answers {
  plain?: Decision;
  /** The facts that can change the answer, and the answers by their values. */
  facts: readonly string[];
  byFacts?: Map<string, Decision>;
}

/** Scopes and facts come from pages, so there is no end to them. */
const CACHED = 256;
const UNKNOWN_SCOPE = Symbol('unknown scope');

export function createDecider(catalog: Catalog, persona: Persona): Decider {
  const index = indexCatalog(catalog);
  const holdings = persona.assignments.map((assignment) => holdingOf(index, assignment));
  const roleFacts = holdings.flatMap(({ role }) => role?.when?.map(({ fact }) => fact) ?? []);

  function decideIn(name: string, scope: string | undefined, facts: Facts | undefined): Decision {
    const capability = index.capability(name);
    if (!capability) {
      const text = `${catalog.name} has no capability “${name}”.`;
      return { effect: 'unknown', reasons: [{ text }], missingFacts: NO_FACTS };
    }
    const asked = { capability, path: pathOf(scope), read: factReader(index, facts, persona.facts) };
    return describeRuling(index, rule(index, holdings, asked), asked);
  }

  function decide(name: string, { scope, scopeUnknown, facts }: Context = {}): Decision {
    if (!scopeUnknown) return decideIn(name, scope, facts);
    const atTop = decideIn(name, undefined, facts);
    for (const { assignment } of holdings) {
      const there = assignment.scope ? decideIn(name, assignment.scope, facts) : atTop;
      if (there.effect === atTop.effect) continue;
      const text = `The answer depends on the scope, which is not known here. It differs in ${assignment.scope}.`;
      return { effect: 'conditional', reasons: [{ text }, ...there.reasons], missingFacts: ['scope'] };
    }
    return atTop;
  }

  function factsOf(name: string): string[] {
    const capability = index.capability(name);
    return capability ? [...cellsOf(index, capability).facts, ...roleFacts] : [];
  }

  const byScope = new Map<string | symbol | undefined, Map<string, Answers>>();
  let lastScope: string | symbol | undefined;
  let inScope = new Map<string, Answers>();
  byScope.set(undefined, inScope);

  return (name, context) => {
    const scope = context?.scopeUnknown ? UNKNOWN_SCOPE : context?.scope;
    if (scope !== lastScope) {
      let known = byScope.get(scope);
      if (!known) {
        if (byScope.size >= CACHED) byScope.clear();
        byScope.set(scope, (known = new Map<string, Answers>()));
      }
      inScope = known;
      lastScope = scope;
    }
    let answers = inScope.get(name);
    if (!answers) inScope.set(name, (answers = { facts: factsOf(name) }));
    const facts = context?.facts;
    if (!facts || !answers.facts.length) return (answers.plain ??= decide(name, context));

    let key = '';
    for (const id of answers.facts) key += `${ownFact(facts, id) ?? '\x01'}\x00`;
    const byFacts = (answers.byFacts ??= new Map<string, Decision>());
    let decision = byFacts.get(key);
    if (!decision) {
      if (byFacts.size >= CACHED) byFacts.clear();
      byFacts.set(key, (decision = decide(name, context)));
    }
    return decision;
  };
}
