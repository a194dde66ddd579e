import { isFormAddress } from '@/shared/binding/address-signs';
import type { Catalog } from '@/shared/catalog/schema';
import { capabilitiesOf, requirementLabel } from '@/shared/decision/requirement';
import type { Context, Decision } from '@/shared/decision/types';
import type { Bound, PageRecord, SeenControl } from '@/shared/page/types';
import { isMenuLink, type BackendResult, type createBackendSides } from './backend-side';
import type { CatalogSide } from './catalog-side';
import { wordDoubt, type Doubt } from './doubts';
import { guessBehind } from './guesses';
import { combineRows, identityOf, type PageControl, type RowSide } from './page-side';
import type { RecordBinder } from './record-bindings';
import { describeVerdict } from './summary';
import { isFinding, type ControlResult, type Verdict } from './types';
import { needsTooltip } from '@/shared/page/tooltips';
import { verdictOf, type Sides } from './verdict';

export interface Sources {
  catalog?: Catalog;
  /** As `personaLabel` writes it. Empty where no role is viewed. */
  role: string;
  catalogSide: CatalogSide;
  backendSide: ReturnType<typeof createBackendSides>;
  bindByRecord?: RecordBinder;
}

/** A page, as the results of its controls need it. */
export interface Placed {
  page: PageRecord;
  reference?: PageRecord;
  contextOf: (row?: string) => Context;
}

const SHOWN_ROWS = 5;

export const shownName = ({ name, tooltip, bound, icon }: SeenControl): string =>
  tooltip ?? (name || (bound?.label ?? icon ?? bound?.id ?? ''));

/** An audit hovers only as the admin. */
function withTooltip(control: SeenControl, reference: PageRecord | undefined): SeenControl {
  const tooltip = needsTooltip(control) && reference?.controls.find(({ key }) => key === control.key)?.tooltip;
  return tooltip ? { ...control, tooltip } : control;
}

function catalogDoubt(bound: Bound | undefined, decision: Decision | undefined): Doubt {
  if (!bound) return { code: 'unbound' };
  if (decision?.missingFacts.length) return { code: 'missing-facts', facts: decision.missingFacts };
  if (decision && bound.requires.unsure) return { code: 'likely-ones-differ' };
  return { code: decision ? 'catalog-silent' : 'no-role' };
}

/** What keeps a verdict from being taken as it stands. */
function needsReview(
  verdict: Verdict,
  sides: Sides,
  flashed: boolean,
  { decidedBy, evidence }: BackendResult,
): Doubt | undefined {
  if (isFinding(verdict)) {
    const standsAlone = isFinding(verdictOf({ ...sides, backend: 'unknown' }));
    return decidedBy?.tentative && !standsAlone ? { code: 'likely-refused' } : undefined;
  }
  if (flashed && sides.catalog === 'deny') return { code: 'flashed' };
  const isPartly = sides.catalog === 'allow' && evidence.find(({ pageLoad }) => pageLoad)?.why.code === 'part-refused';
  return isPartly ? { code: 'part-refused' } : undefined;
}

/** A form that a script draws is there for anyone who knows its address. Only sending it would show what the backend permits. */
function formDoubt(verdict: Verdict, { href, bound }: SeenControl, { decidedBy }: BackendResult): Doubt | undefined {
  const isDrawnForm = href && !bound?.id && decidedBy?.pageLoad && decidedBy.data?.length && isFormAddress(href);
  return verdict === 'backend-open' && isDrawnForm ? { code: 'form-opens' } : undefined;
}

/** Gives a control one result for each way that its rows are decided. */
export function resultsOf(
  { catalog, role, catalogSide, backendSide, bindByRecord }: Sources,
  { page, reference, contextOf }: Placed,
  { control: seen, rows }: PageControl,
  openedBy: string[] = [],
): ControlResult[] {
  const control = withTooltip(seen, reference);
  const bound = control.bound ?? bindByRecord?.(control, page);
  const suggested = bound?.inferred ? capabilitiesOf(bound.requires) : bound ? undefined : control.suggested;
  const flashed = page.flashed?.some((each) => identityOf(each) === identityOf(control)) ?? false;
  const groups = new Map<string, { decision?: Decision; context: Context; sides: RowSide[] }>();
  for (const side of rows) {
    const context = contextOf(side.row);
    const decision = bound && catalogSide.decide(bound.requires, context);
    const effect = decision?.effect ?? 'unknown';
    if (!groups.get(effect)?.sides.push(side)) groups.set(effect, { decision, context, sides: [side] });
  }
  const dependsOnItem = groups.size > 1 || Boolean(bound && catalogSide.dependsOnItem(bound.requires, page.scope));
  return [...groups].map(([effect, { decision, context, sides: rowSides }]) => {
    const { ui, unsure } = combineRows(rowSides);
    const seen = backendSide({
      control,
      page,
      reference,
      rows: new Set(rowSides.map(({ row }) => row)),
      dependsOnItem,
      isWithheld: ui === 'absent' || ui === 'disabled',
    });
    const rules = { mustHide: bound?.insist && bound.withhold === 'hidden', hasCatalog: Boolean(catalog) };
    // A refusal that is only likely makes no finding worse.
    const isDiscounted =
      seen.decidedBy?.tentative && decision?.effect === 'allow' && ui !== 'offered' && ui !== 'unknown';
    const sides = {
      catalog: decision?.effect ?? 'unknown',
      ui,
      backend: isDiscounted ? ('unknown' as const) : seen.backend,
    };
    const plain = verdictOf({ ...sides, ...rules });
    const guess = isFinding(plain)
      ? guessBehind({ control: { ...control, bound }, page, reference, sides, seen }, catalogSide)
      : undefined;
    const review =
      guess ?? needsReview(plain, { ...sides, ...rules }, flashed, seen) ?? formDoubt(plain, control, seen);
    const summary = describeVerdict(plain, sides, { catalog: catalogDoubt(bound, decision), page: unsure });
    // A control that is offered and then refused is a fault, whatever it needs.
    const standsUnbound = ui === 'offered' && sides.backend === 'refused';
    // A menu item's capability may be for the menu alone, and its page may ask for another.
    const isUnsure = bound?.inferred ?? (plain === 'backend-open' && isMenuLink(control));
    const isUnconfirmed = isUnsure && !review && isFinding(plain) && !standsUnbound;
    const doubt: Doubt | undefined = isUnconfirmed ? { code: 'unconfirmed' } : review;
    return {
      id: dependsOnItem ? `${control.key}|${effect}` : control.key,
      key: control.key,
      role,
      page: page.pattern,
      pageUrl: page.url,
      section: control.section,
      name: shownName(control),
      controlRole: control.role,
      navigation: control.navigation,
      openedBy,
      instances: rowSides.length,
      rows: rowSides
        .filter((side) => side.ui === ui)
        .slice(0, SHOWN_ROWS)
        .flatMap(({ row }) => row ?? []),
      bindingId: bound?.id,
      requires: bound?.requires,
      capability: bound ? requirementLabel(bound.requires, catalog) : null,
      suggested: suggested?.map((name) => requirementLabel({ allOf: [name] }, catalog)),
      withhold: bound?.withhold,
      context,
      decision,
      ...sides,
      verdict: doubt ? 'needs-review' : plain,
      summary: doubt ? wordDoubt(doubt) : summary,
      why: bound?.why,
      inferred: bound?.inferred,
      unconfirmed: isUnconfirmed ? { verdict: plain, summary } : undefined,
      simulated: (page.narrowedTo !== undefined && ui !== 'unknown') || undefined,
      evidence: seen.evidence,
    };
  });
}
