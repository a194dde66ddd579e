import { indexCatalog } from '@/shared/catalog/index-catalog';
import type { Catalog } from '@/shared/catalog/schema';
import { conditionsLabel } from '../conditions';
import { createDecider } from '../decider';
import { decideRequirement, requirementLabel } from '../requirement';
import type { Context, Decision, Persona, Reason, Requirement } from '../types';
import { capabilitiesIn, otherCauses, type Cause } from './other-causes';
import { smallestRoleChange, type RoleChange } from './role-change';
import { assignmentList, listOf } from './words';

export interface Question {
  requires: Requirement;
  /** None where the user's role is not known. */
  persona?: Persona;
  context?: Context;
}

export interface Explanation {
  /** What was asked for, in the catalog's words. */
  what: string;
  /** The answer in one plain sentence. */
  answer: string;
  /** The roles that the answer assumes, in words. */
  assumed?: string;
  decision?: Decision;
  source?: Reason['source'];
  /** With no role known: the roles that have it, and the condition where there is one. */
  rolesThatCan: { role: string; condition?: string }[];
  change?: RoleChange & { text: string; by: string };
  /** Ways to get it done with no role change. */
  instead: string[];
  causes: Cause[];
}

/** The values of the missing facts under which the answer is yes. */
function openCondition(catalog: Catalog, persona: Persona, requires: Requirement, context: Context): string {
  const index = indexCatalog(catalog);
  const decider = createDecider(catalog, persona);
  const words = decideRequirement(decider, requires, context).missingFacts.map((fact) => {
    if (!index.fact(fact)) return 'the item is in a scope where the role is held';
    const values = index.fact(fact)?.values ?? [true, false];
    const effects = values.map(
      (value) =>
        decideRequirement(decider, requires, { ...context, facts: { ...context.facts, [fact]: value } }).effect,
    );
    const best = effects.includes('allow') ? 'allow' : 'conditional';
    return { words: conditionsLabel(index, [{ fact, is: values.filter((_, at) => effects[at] === best) }]), best };
  });
  const eitherSuffices = words.every((each) => typeof each !== 'string' && each.best === 'allow');
  return words.map((each) => (typeof each === 'string' ? each : each.words)).join(eitherSuffices ? ' or ' : ' and ');
}

function rolesThatCan(catalog: Catalog, requires: Requirement, { facts }: Context): Explanation['rolesThatCan'] {
  return catalog.roles.flatMap(({ name: role }) => {
    const persona = { assignments: [{ role }] };
    const { effect } = decideRequirement(createDecider(catalog, persona), requires, { facts });
    if (effect === 'conditional') return [{ role, condition: openCondition(catalog, persona, requires, { facts }) }];
    return effect === 'allow' ? [{ role }] : [];
  });
}

function changeText(catalog: Catalog, { add, remove, persona }: RoleChange): string {
  const index = indexCatalog(catalog);
  const held = new Set(persona.assignments.map(({ role }) => index.role(role)));
  const partners = add
    .flatMap(({ role }) => index.role(role)?.pairsWith ?? [])
    .filter((name) => !held.has(index.role(name)));
  const pair = partners.length ? ` It is meant to go with ${listOf(partners)}.` : '';
  if (!add.length) return `Remove ${assignmentList(remove)}.`;
  if (remove.length) return `Change ${assignmentList(remove)} to ${assignmentList(add)}.${pair}`;
  const { level } = index.role(add[0]?.role ?? '') ?? {};
  const where = add.length === 1 && !add[0]?.scope && index.depthOf(level) ? ` in the ${level} concerned` : '';
  return `Add ${assignmentList(add)}${where}.${pair}`;
}

function whoChangesRoles({ administration }: Catalog): string {
  const { by = 'An administrator', where } = administration ?? {};
  return `${by} can make this change${where ? `, in ${where}` : ''}.`;
}

export function explain(catalog: Catalog, { requires, persona, context = {} }: Question): Explanation {
  const what = requirementLabel(requires, catalog);
  const instead = capabilitiesIn(catalog, requires).flatMap((capability) => capability.instead ?? []);
  if (!persona?.assignments.length) {
    const roles = rolesThatCan(catalog, requires, context);
    const count = roles.length === 1 ? 'One role allows' : `${roles.length} roles allow`;
    const answer = roles.length ? `${count} “${what}”.` : `No single role is known to allow “${what}”.`;
    return { what, answer, source: catalog.sources[0], rolesThatCan: roles, instead, causes: [] };
  }

  const decision = decideRequirement(createDecider(catalog, persona), requires, context);
  const assumed = assignmentList(persona.assignments);
  const asked = `“${what}”${context.scope ? ` in ${context.scope}` : ''}`;
  const answer = {
    allow: () => `Yes. ${asked} is allowed for ${assumed}.`,
    deny: () => `No. ${asked} is not allowed for ${assumed}.`,
    conditional: () =>
      `It depends. ${asked} is allowed for ${assumed} only if ${openCondition(catalog, persona, requires, context)}.`,
    unknown: () => `Not known. The documents do not say whether ${asked} is allowed for ${assumed}.`,
  }[decision.effect]();
  // With the scope unread, the only role that surely helps is one held everywhere, which is not the smallest.
  const change =
    decision.missingFacts.includes('scope') && context.scopeUnknown
      ? undefined
      : smallestRoleChange(catalog, persona, requires, context);
  const allowed = decision.effect === 'allow';
  return {
    what,
    answer,
    assumed,
    decision,
    source: decision.reasons.find((reason) => reason.source)?.source,
    rolesThatCan: [],
    change: change && { ...change, text: changeText(catalog, change), by: whoChangesRoles(catalog) },
    instead: allowed ? [] : instead,
    causes: allowed ? otherCauses(catalog, persona, requires, context) : [],
  };
}
