import { capabilityForData, useOf } from '@/shared/binding/data-capability';
import { requirementLabel } from '@/shared/decision/requirement';
import type { Leak } from '@/shared/evidence/leaks';
import { controlKey } from '@/shared/page/control-key';
import type { PageRecord } from '@/shared/page/types';
import type { Sources } from './control-results';
import { wordDoubt, type Doubt } from './doubts';
import { describeVerdict } from './summary';
import { NO_CONTROL, type ControlResult } from './types';
import { verdictOf } from './verdict';

const doubtAbout = ({ reach, isSlight }: Leak): Doubt | undefined =>
  reach !== 'private' ? { code: 'may-be-public' } : isSlight ? { code: 'may-be-own' } : undefined;

/**
 * A link's result, once it is known that the data of its refused page is served. Where the role may have the page,
 * the refusal is the fault and stands. So it does where the link is to an action, which reading does not carry out.
 */
export function withLeak(result: ControlResult, leak: Leak): ControlResult {
  const { catalog, ui, capability } = result;
  const isWithheld = ui === 'absent' || ui === 'disabled';
  const counts = catalog === 'deny' || (catalog === 'unknown' && isWithheld && leak.reach !== 'public');
  if (!counts || useOf(capability ?? result.name) === 'acts') return result;
  const evidence = [leak.evidence, ...result.evidence];
  const doubt = doubtAbout(leak);
  if (doubt)
    return ui === 'offered'
      ? { ...result, evidence: [...result.evidence, leak.evidence] }
      : { ...result, verdict: 'needs-review', summary: wordDoubt(doubt), evidence };
  const sides = { catalog, ui, backend: 'allowed' as const };
  const verdict = verdictOf(sides);
  return {
    ...result,
    ...sides,
    verdict,
    evidence,
    summary: describeVerdict(verdict, sides, { catalog: { code: 'unbound' } }),
  };
}

export const isBareLeak = ({ controlRole, evidence }: Pick<ControlResult, 'controlRole' | 'evidence'>): boolean =>
  controlRole === NO_CONTROL && Boolean(evidence[0]?.withheld);

/** The result for leaked data that no control stands for. There is none where the role may have the data. */
export function resultOfLeak({ catalog, role, catalogSide }: Sources, page: PageRecord, leak: Leak): ControlResult[] {
  const { kind, names, evidence } = leak;
  const ofOthers = kind === 'item' || kind === 'items';
  const around = `${page.heading} ${URL.parse(evidence.request.url)?.pathname}`;
  const capability = catalog && capabilityForData(catalog, names, around, ofOthers);
  // The page may be the form of an action, whose data the role has other uses for.
  if (kind === 'page' && !capability) return [];
  const requires = capability ? { allOf: [capability] } : undefined;
  const facts = ofOthers ? { ...page.facts, own: false } : page.facts;
  const context = { scope: page.scope, scopeUnknown: page.scopeUnknown, facts };
  const decision = requires && catalogSide.decide(requires, context);
  const sides = { catalog: decision?.effect ?? 'unknown', ui: 'absent', backend: 'allowed' } as const;
  const doubt = doubtAbout(leak);
  const isHarmless = sides.catalog !== 'deny' && (leak.reach === 'public' || leak.isSlight);
  if (sides.catalog === 'allow' || isHarmless || !names[0]) return [];
  const verdict = doubt ? 'needs-review' : verdictOf(sides);
  const name = ofOthers ? `${names[0]} of others` : names[0];
  const key = controlKey(page.pattern, '', `(data) ${name}`);
  const summary = doubt ? wordDoubt(doubt) : describeVerdict(verdict, sides, { catalog: { code: 'catalog-silent' } });
  return [
    {
      ...{ id: key, key, role, page: page.pattern, pageUrl: page.url, section: '', name, controlRole: NO_CONTROL },
      ...{ openedBy: [], instances: 1, rows: [], requires, context, decision, ...sides, verdict },
      capability: requires ? requirementLabel(requires, catalog) : null,
      summary: `${evidence.reason} ${summary}`,
      evidence: [evidence],
    },
  ];
}
