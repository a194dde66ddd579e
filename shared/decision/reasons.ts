import { chainLabel, chainTo } from '@/shared/catalog/containment';
import { capabilityLabel, type CatalogIndex } from '@/shared/catalog/index-catalog';
import type { Role } from '@/shared/catalog/schema';
import { conditionsLabel, NO_FACTS } from './conditions';
import type { Holding } from './holding';
import type { Ground, Question, Ruling } from './ruling';
import { segmentsOf } from './scope';
import type { Decision, Reason } from './types';

const SHOWN_GROUNDS = 8;
export const INFERRED = 'This is inferred from the prose; no cell prints it.';

function holderLabel({ assignment, role, path }: Holding): string {
  const name = role?.name ?? assignment.role;
  return path.length ? `${name} in ${segmentsOf(assignment.scope).join('/')}` : name;
}

function chainOf({ holding, role, skip }: Ground): Role[] {
  return holding && role && !skip ? chainTo(holding.reach, role) : [];
}

function cellSentence(index: CatalogIndex, ground: Ground, who: string, what: string): string {
  const chain = chainOf(ground).map((role) => role.name);
  const through = chain.length > 1 ? ` through ${chainLabel(chain)}` : '';
  const condition = conditionsLabel(index, ground.grant?.when);
  if (ground.effect === 'unknown') return `The catalog does not say whether ${who} has ${what}${through}.`;
  if (ground.conditions === 'unmet')
    return `${who} has ${what}${through} only if ${condition}. That condition is not met here.`;
  if (ground.conditions === 'open') {
    return `Whether ${who} has ${what}${through} depends on whether ${condition}, which is not known here.`;
  }
  const since = ground.conditions ? `, since this holds: ${condition}` : '';
  return ground.effect === 'allow' ? `${who} has ${what}${through}${since}.` : `${who} does not have ${what}${since}.`;
}

function ruleSentence(index: CatalogIndex, { effect, grant, conditions }: Ground, what: string): string {
  const condition = conditionsLabel(index, grant?.when);
  if (effect === 'unknown') return `The catalog does not settle ${what}${condition && ` where ${condition}`}.`;
  const verb = grant?.effect === 'allow' ? 'allowed' : 'denied';
  if (conditions === 'open') return `${what} is ${verb} whatever the role if ${condition}, which is not known here.`;
  return `${what} is ${verb} whatever the role${condition && `, since ${condition}`}.`;
}

/** One ground in a sentence, then the notes that bear on it. */
function sentences(index: CatalogIndex, ground: Ground, asked: Question, several: boolean): (string | undefined)[] {
  const { capability } = asked;
  const { holding, grant, skip, supersededBy } = ground;
  const { levels = [], name: product } = index.catalog;
  const what = `“${capabilityLabel(index.catalog, capability)}”`;
  const notes = [grant?.note, grant?.inferred ? INFERRED : undefined];
  if (!holding) return [ruleSentence(index, ground, what), ...notes];
  const who = holderLabel(holding);
  if (skip === 'other-scope') return [`${who} does not count ${asked.path.length ? 'in this scope' : 'at the top'}.`];
  if (skip === 'below-level') {
    const note = levels[index.depthOf(capability.level) ?? 0]?.note;
    return [`${who} does not count, because ${what} is decided at the ${capability.level} level.`, note];
  }
  if (!holding.role) return [`${product} has no role “${holding.assignment.role}”, so what it gives is unknown.`];
  if (skip === 'role-condition') return [`${who} counts only where ${conditionsLabel(index, holding.role.when)}.`];
  if (skip) return [`${who} has ${what}, but gives way to this scope's own assignment.`, holding.role.givesWay];
  if (supersededBy) {
    const result = ground.effect === 'deny' ? 'does not count' : 'may not count';
    return [`${who} ${result} for ${what}, because ${supersededBy.name} supersedes it.`, supersededBy.supersedes?.note];
  }
  const chain = chainOf(ground);
  const links = chain.map((role, at) => chain[at - 1]?.containsNotes?.find((link) => link.role === role.name)?.note);
  const inherited =
    ground.effect !== 'deny' && (holding.path.length < asked.path.length || (several && holding.path.length > 0));
  const last = levels.at(-1);
  const scopeNote = holding.path.length ? (last?.nests ? last.note : undefined) : holding.role.givesWay;
  const decidedBelow = index.depthOf(capability.level) !== 0;
  const custom = ground.role?.custom ? `${ground.role.name} is a custom role of this site.` : undefined;
  return [
    cellSentence(index, ground, who, what),
    ...links,
    ...notes,
    inherited && decidedBelow ? scopeNote : undefined,
    custom,
  ];
}

function sourceOf(index: CatalogIndex, { grant, role, holding }: Ground): Reason['source'] {
  const owner = role ?? holding?.role;
  if (holding && (!owner || owner.custom)) return undefined;
  const source = index.source(grant?.source ?? owner?.source);
  return source && (source.url ? { title: source.title, url: source.url } : { title: source.title });
}

/** Puts a ruling into words: the deciding ground first, then the others that bear on the effect. */
export function describeRuling(index: CatalogIndex, { effect, deciding, grounds }: Ruling, asked: Question): Decision {
  if (!deciding) return { effect, reasons: [{ text: 'No role is assigned.' }], missingFacts: NO_FACTS };
  const others = effect === 'allow' ? [] : grounds.filter((ground) => ground !== deciding);
  const several = grounds.filter(({ holding, skip }) => holding?.path.length && !skip).length > 1;
  const reasons = new Map<string, Reason>();
  for (const ground of [deciding, ...others.slice(0, SHOWN_GROUNDS)]) {
    const source = sourceOf(index, ground);
    sentences(index, ground, asked, several).forEach((text, at) => {
      if (text && !reasons.has(text)) reasons.set(text, at === 0 && source ? { text, source } : { text });
    });
  }
  const waiting = effect === 'conditional' ? grounds.filter((ground) => ground.effect === 'conditional') : [];
  const chain = chainOf(deciding).map((role) => role.name);
  return {
    effect,
    reasons: [...reasons.values()],
    missingFacts: [...new Set(waiting.flatMap((ground) => ground.missing))],
    ...(chain.length ? { chain } : {}),
  };
}
